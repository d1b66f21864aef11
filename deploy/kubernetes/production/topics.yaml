apiVersion: v1
kind: List
items:
  - &topic
    apiVersion: kafka.strimzi.io/v1
    kind: KafkaTopic
    metadata: {name: countwise.fit-requests, labels: &labels {strimzi.io/cluster: kafka}}
    spec:
      partitions: 12
      replicas: 3
      config: {compression.type: zstd, max.message.bytes: 8388608, min.insync.replicas: 2, retention.ms: 604800000, segment.ms: 86400000}
  - {<<: *topic, metadata: {name: countwise.fit-requests.v2, labels: *labels}}
  - {<<: *topic, metadata: {name: countwise.fit-summaries, labels: *labels}}
  - {<<: *topic, metadata: {name: countwise.fit-summaries.bulk, labels: *labels}}
  - {<<: *topic, metadata: {name: countwise.fit-summaries.v2, labels: *labels}}
  - {<<: *topic, metadata: {name: countwise.fit-summaries.v2.bulk, labels: *labels}}
  - {<<: *topic, metadata: {name: countwise.posterior-draws, labels: *labels}}
  - {<<: *topic, metadata: {name: countwise.posterior-draws.bulk, labels: *labels}}
  - {<<: *topic, metadata: {name: countwise.posterior-draws.v2, labels: *labels}}
  - {<<: *topic, metadata: {name: countwise.posterior-draws.v2.bulk, labels: *labels}}
  - {<<: *topic, metadata: {name: countwise.completed-datasets, labels: *labels}}
  - {<<: *topic, metadata: {name: countwise.completed-datasets.bulk, labels: *labels}}
  - {<<: *topic, metadata: {name: countwise.completed-datasets.v2, labels: *labels}}
  - {<<: *topic, metadata: {name: countwise.completed-datasets.v2.bulk, labels: *labels}}
  - {<<: *topic, metadata: {name: countwise.analysis-results, labels: *labels}}
  - {<<: *topic, metadata: {name: countwise.analysis-results.bulk, labels: *labels}}
  - {<<: *topic, metadata: {name: countwise.analysis-results.v2, labels: *labels}}
  - {<<: *topic, metadata: {name: countwise.analysis-results.v2.bulk, labels: *labels}}
  - {<<: *topic, metadata: {name: countwise.rubin-summaries, labels: *labels}}
  - {<<: *topic, metadata: {name: countwise.status, labels: *labels}}
  - {<<: *topic, metadata: {name: countwise.status.v2, labels: *labels}}
  - {<<: *topic, metadata: {name: countwise.dead-letters, labels: *labels}}
  - {<<: *topic, metadata: {name: countwise.audit, labels: *labels}}
