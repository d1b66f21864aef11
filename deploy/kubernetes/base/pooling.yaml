apiVersion: apps/v1
kind: Deployment
metadata:
  name: countwise-pooling
  labels: {app.kubernetes.io/component: pooling, countwise.org/service: "true"}
spec:
  selector:
    matchLabels: {app.kubernetes.io/component: pooling}
  template:
    metadata:
      labels: {app.kubernetes.io/component: pooling}
    spec:
      containers:
        - name: service
          image: countwise/pooling-service
          env:
            - name: COUNTWISE_DATABASE_USER
              valueFrom: {secretKeyRef: {name: countwise-pooling-database, key: username}}
            - name: COUNTWISE_DATABASE_PASSWORD
              valueFrom: {secretKeyRef: {name: countwise-pooling-database, key: password}}
---
apiVersion: v1
kind: Service
metadata:
  name: countwise-pooling
spec:
  selector: {app.kubernetes.io/component: pooling}
  ports: [{name: http, port: 8080, targetPort: http}]
