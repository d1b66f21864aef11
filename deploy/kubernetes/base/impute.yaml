apiVersion: apps/v1
kind: Deployment
metadata:
  name: countwise-impute
  labels: {app.kubernetes.io/component: impute, countwise.org/service: "true"}
spec:
  selector:
    matchLabels: {app.kubernetes.io/component: impute}
  template:
    metadata:
      labels: {app.kubernetes.io/component: impute}
    spec:
      containers:
        - name: service
          image: countwise/impute-service
---
apiVersion: v1
kind: Service
metadata:
  name: countwise-impute
spec:
  selector: {app.kubernetes.io/component: impute}
  ports: [{name: http, port: 8080, targetPort: http}]
