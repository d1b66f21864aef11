apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    spec:
      containers:
        - name: service
          resources:
            requests: {cpu: 250m}
          env:
            - name: COUNTWISE_AUTH_TOKEN
              valueFrom: {secretKeyRef: {name: countwise, key: token}}
            - name: COUNTWISE_DATABASE_USER
              valueFrom: {secretKeyRef: {name: countwise, key: username}}
            - name: COUNTWISE_DATABASE_PASSWORD
              valueFrom: {secretKeyRef: {name: countwise, key: password}}
