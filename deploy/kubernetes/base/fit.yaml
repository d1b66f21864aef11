apiVersion: apps/v1
kind: Deployment
metadata:
  name: countwise-fit
  labels: {app.kubernetes.io/component: fit, countwise.org/service: "true"}
spec:
  selector:
    matchLabels: {app.kubernetes.io/component: fit}
  template:
    metadata:
      labels: {app.kubernetes.io/component: fit}
    spec:
      containers:
        - name: service
          image: countwise/fit-service
          env:
            - name: COUNTWISE_DATABASE_USER
              valueFrom: {secretKeyRef: {name: countwise-fit-database, key: username}}
            - name: COUNTWISE_DATABASE_PASSWORD
              valueFrom: {secretKeyRef: {name: countwise-fit-database, key: password}}
---
apiVersion: v1
kind: Service
metadata:
  name: countwise-fit
spec:
  selector: {app.kubernetes.io/component: fit}
  ports: [{name: http, port: 8080, targetPort: http}]
