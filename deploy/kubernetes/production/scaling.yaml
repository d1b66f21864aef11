# More replicas than partitions would sit idle. The fit service takes its work from its database, not from a topic.
# A trigger without a topic adds up all that its group reads. The bulk topics hold about a second's work, so their
# thresholds are well under what one replica does in a second. kustomization.yaml fills in the namespace.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: countwise-impute}
spec:
  scaleTargetRef: {name: countwise-impute}
  minReplicaCount: 2
  maxReplicaCount: 12
  triggers:
    - type: kafka
      authenticationRef: {name: countwise-scaler}
      metadata: {bootstrapServers: "kafka-kafka-bootstrap.NAMESPACE.svc:9093", consumerGroup: countwise.impute.draws, lagThreshold: "200", offsetResetPolicy: earliest, sasl: scram_sha512, tls: enable}
    - type: kafka
      authenticationRef: {name: countwise-scaler}
      metadata: {bootstrapServers: "kafka-kafka-bootstrap.NAMESPACE.svc:9093", consumerGroup: countwise.impute.bulk-draws, lagThreshold: "20", offsetResetPolicy: earliest, sasl: scram_sha512, tls: enable}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: countwise-pooling}
spec:
  scaleTargetRef: {name: countwise-pooling}
  minReplicaCount: 2
  maxReplicaCount: 12
  triggers:
    - type: kafka
      authenticationRef: {name: countwise-scaler}
      metadata: {bootstrapServers: "kafka-kafka-bootstrap.NAMESPACE.svc:9093", consumerGroup: countwise.pooling.datasets, lagThreshold: "2000", offsetResetPolicy: earliest, sasl: scram_sha512, tls: enable}
    - type: kafka
      authenticationRef: {name: countwise-scaler}
      metadata: {bootstrapServers: "kafka-kafka-bootstrap.NAMESPACE.svc:9093", consumerGroup: countwise.pooling.bulk-datasets, lagThreshold: "100", offsetResetPolicy: earliest, sasl: scram_sha512, tls: enable}
---
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata: {name: countwise-scaler}
spec:
  configMapTargetRef:
    - {parameter: username, name: countwise-scaler, key: username}
  secretTargetRef:
    - {parameter: password, name: countwise-scaler, key: password}
    - {parameter: ca, name: kafka-cluster-ca-cert, key: ca.crt}
---
apiVersion: v1
kind: ConfigMap
metadata: {name: countwise-scaler}
data: {username: countwise-scaler}
