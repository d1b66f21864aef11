# The certificates of the broker's and the database's authorities, the secret of the client at the issuer, and the audit trail's keys.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - {name: COUNTWISE_AUTH_CLIENT_SECRET, valueFrom: {secretKeyRef: {name: countwise-client, key: secret}}}
            - {name: COUNTWISE_AUDIT_KEYS, valueFrom: {secretKeyRef: {name: countwise-audit, key: keys}}}
          volumeMounts:
            - {name: kafka-ca, mountPath: /etc/kafka, readOnly: true}
            - {name: database-ca, mountPath: /etc/database, readOnly: true}
      volumes:
        - {name: kafka-ca, secret: {secretName: kafka-cluster-ca-cert}}
        - {name: database-ca, secret: {secretName: countwise-database-ca}}
