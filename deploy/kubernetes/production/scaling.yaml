# More replicas than partitions would sit idle. The fit service takes its work from its database, not from a topic.
# Each trigger names its topic, and counts no lag on a partition that its group has never committed. Otherwise KEDA would take
# every record that was ever written for lag. The bulk topics hold about a second's work, so their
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
      metadata: {bootstrapServers: "kafka-kafka-bootstrap.NAMESPACE.svc:9093", consumerGroup: countwise.impute.draws, topic: countwise.posterior-draws,
        lagThreshold: "200", offsetResetPolicy: earliest, scaleToZeroOnInvalidOffset: "true", sasl: scram_sha512, tls: enable}
    - type: kafka
      authenticationRef: {name: countwise-scaler}
      metadata: {bootstrapServers: "kafka-kafka-bootstrap.NAMESPACE.svc:9093", consumerGroup: countwise.impute.draws, topic: countwise.posterior-draws.v2,
        lagThreshold: "200", offsetResetPolicy: earliest, scaleToZeroOnInvalidOffset: "true", sasl: scram_sha512, tls: enable}
    - type: kafka
      authenticationRef: {name: countwise-scaler}
      metadata: {bootstrapServers: "kafka-kafka-bootstrap.NAMESPACE.svc:9093", consumerGroup: countwise.impute.bulk-draws, topic: countwise.posterior-draws.bulk,
        lagThreshold: "20", offsetResetPolicy: earliest, scaleToZeroOnInvalidOffset: "true", sasl: scram_sha512, tls: enable}
    - type: kafka
      authenticationRef: {name: countwise-scaler}
      metadata: {bootstrapServers: "kafka-kafka-bootstrap.NAMESPACE.svc:9093", consumerGroup: countwise.impute.bulk-draws, topic: countwise.posterior-draws.v2.bulk,
        lagThreshold: "20", offsetResetPolicy: earliest, scaleToZeroOnInvalidOffset: "true", sasl: scram_sha512, tls: enable}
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
      metadata: {bootstrapServers: "kafka-kafka-bootstrap.NAMESPACE.svc:9093", consumerGroup: countwise.pooling.datasets, topic: countwise.completed-datasets,
        lagThreshold: "2000", offsetResetPolicy: earliest, scaleToZeroOnInvalidOffset: "true", sasl: scram_sha512, tls: enable}
    - type: kafka
      authenticationRef: {name: countwise-scaler}
      metadata: {bootstrapServers: "kafka-kafka-bootstrap.NAMESPACE.svc:9093", consumerGroup: countwise.pooling.datasets, topic: countwise.completed-datasets.v2,
        lagThreshold: "2000", offsetResetPolicy: earliest, scaleToZeroOnInvalidOffset: "true", sasl: scram_sha512, tls: enable}
    - type: kafka
      authenticationRef: {name: countwise-scaler}
      metadata: {bootstrapServers: "kafka-kafka-bootstrap.NAMESPACE.svc:9093", consumerGroup: countwise.pooling.bulk-datasets, topic: countwise.completed-datasets.bulk,
        lagThreshold: "100", offsetResetPolicy: earliest, scaleToZeroOnInvalidOffset: "true", sasl: scram_sha512, tls: enable}
    - type: kafka
      authenticationRef: {name: countwise-scaler}
      metadata: {bootstrapServers: "kafka-kafka-bootstrap.NAMESPACE.svc:9093", consumerGroup: countwise.pooling.bulk-datasets, topic: countwise.completed-datasets.v2.bulk,
        lagThreshold: "100", offsetResetPolicy: earliest, scaleToZeroOnInvalidOffset: "true", sasl: scram_sha512, tls: enable}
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
