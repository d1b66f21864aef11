# Strimzi writes a secret for each KafkaUser.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: countwise-fit
spec:
  template:
    spec:
      containers:
        - name: service
          env: [{name: KAFKA_SASL_JAAS_CONFIG, valueFrom: {secretKeyRef: {name: countwise-fit, key: sasl.jaas.config}}}]
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: countwise-impute
spec:
  template:
    spec:
      containers:
        - name: service
          env: [{name: KAFKA_SASL_JAAS_CONFIG, valueFrom: {secretKeyRef: {name: countwise-impute, key: sasl.jaas.config}}}]
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: countwise-pooling
spec:
  template:
    spec:
      containers:
        - name: service
          env: [{name: KAFKA_SASL_JAAS_CONFIG, valueFrom: {secretKeyRef: {name: countwise-pooling, key: sasl.jaas.config}}}]
