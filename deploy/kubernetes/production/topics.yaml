apiVersion: v1
kind: List
items:
  - apiVersion: kafka.strimzi.io/v1
    kind: KafkaTopic
    metadata: {name: countwise.fit-requests, labels: {strimzi.io/cluster: kafka}}
    spec: &spec
      partitions: 12
      replicas: 3
      config: {compression.type: zstd, max.message.bytes: 8388608, min.insync.replicas: 2, retention.ms: 604800000, segment.ms: 86400000}
  - apiVersion: kafka.strimzi.io/v1
    kind: KafkaTopic
    metadata: {name: countwise.fit-summaries, labels: {strimzi.io/cluster: kafka}}
    spec: *spec
  - apiVersion: kafka.strimzi.io/v1
    kind: KafkaTopic
    metadata: {name: countwise.posterior-draws, labels: {strimzi.io/cluster: kafka}}
    spec: *spec
  - apiVersion: kafka.strimzi.io/v1
    kind: KafkaTopic
    metadata: {name: countwise.posterior-draws.bulk, labels: {strimzi.io/cluster: kafka}}
    spec: *spec
  - apiVersion: kafka.strimzi.io/v1
    kind: KafkaTopic
    metadata: {name: countwise.completed-datasets, labels: {strimzi.io/cluster: kafka}}
    spec: *spec
  - apiVersion: kafka.strimzi.io/v1
    kind: KafkaTopic
    metadata: {name: countwise.completed-datasets.bulk, labels: {strimzi.io/cluster: kafka}}
    spec: *spec
  - apiVersion: kafka.strimzi.io/v1
    kind: KafkaTopic
    metadata: {name: countwise.analysis-results, labels: {strimzi.io/cluster: kafka}}
    spec: *spec
  - apiVersion: kafka.strimzi.io/v1
    kind: KafkaTopic
    metadata: {name: countwise.analysis-results.bulk, labels: {strimzi.io/cluster: kafka}}
    spec: *spec
  - apiVersion: kafka.strimzi.io/v1
    kind: KafkaTopic
    metadata: {name: countwise.rubin-summaries, labels: {strimzi.io/cluster: kafka}}
    spec: *spec
  - apiVersion: kafka.strimzi.io/v1
    kind: KafkaTopic
    metadata: {name: countwise.status, labels: {strimzi.io/cluster: kafka}}
    spec: *spec
  - apiVersion: kafka.strimzi.io/v1
    kind: KafkaTopic
    metadata: {name: countwise.dead-letters, labels: {strimzi.io/cluster: kafka}}
    spec: *spec
