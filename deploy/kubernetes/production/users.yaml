# A prefix takes in a topic's twins. Each service describes every group and topic, to report their lag and to pace bulk work.
# It reads the broker's settings to keep its session timeout within their bounds.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: {name: countwise-fit, labels: {strimzi.io/cluster: kafka}}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: group, name: countwise., patternType: prefix}, operations: [Describe]}
      - {resource: {type: topic, name: countwise., patternType: prefix}, operations: [Describe]}
      - {resource: {type: topic, name: countwise., patternType: prefix}, operations: [DescribeConfigs]}
      - {resource: {type: cluster}, operations: [DescribeConfigs]}
      - {resource: {type: group, name: countwise.fit., patternType: prefix}, operations: [Read]}
      - {resource: {type: topic, name: countwise.status, patternType: prefix}, operations: [Read]}
      - {resource: {type: topic, name: countwise.fit-requests, patternType: prefix}, operations: [Read]}
      - {resource: {type: topic, name: countwise.audit, patternType: prefix}, operations: [Read]}
      - {resource: {type: topic, name: countwise.audit, patternType: prefix}, operations: [Write]}
      - {resource: {type: topic, name: countwise.fit-summaries, patternType: prefix}, operations: [Write]}
      - {resource: {type: topic, name: countwise.posterior-draws, patternType: prefix}, operations: [Write]}
      - {resource: {type: topic, name: countwise.status, patternType: prefix}, operations: [Write]}
      - {resource: {type: topic, name: countwise.dead-letters, patternType: prefix}, operations: [Write]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: {name: countwise-impute, labels: {strimzi.io/cluster: kafka}}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: group, name: countwise., patternType: prefix}, operations: [Describe]}
      - {resource: {type: topic, name: countwise., patternType: prefix}, operations: [Describe]}
      - {resource: {type: topic, name: countwise., patternType: prefix}, operations: [DescribeConfigs]}
      - {resource: {type: cluster}, operations: [DescribeConfigs]}
      - {resource: {type: group, name: countwise.impute., patternType: prefix}, operations: [Read]}
      - {resource: {type: topic, name: countwise.posterior-draws, patternType: prefix}, operations: [Read]}
      - {resource: {type: topic, name: countwise.status, patternType: prefix}, operations: [Read]}
      - {resource: {type: topic, name: countwise.completed-datasets, patternType: prefix}, operations: [Write]}
      - {resource: {type: topic, name: countwise.status, patternType: prefix}, operations: [Write]}
      - {resource: {type: topic, name: countwise.dead-letters, patternType: prefix}, operations: [Write]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: {name: countwise-pooling, labels: {strimzi.io/cluster: kafka}}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: group, name: countwise., patternType: prefix}, operations: [Describe]}
      - {resource: {type: topic, name: countwise., patternType: prefix}, operations: [Describe]}
      - {resource: {type: topic, name: countwise., patternType: prefix}, operations: [DescribeConfigs]}
      - {resource: {type: cluster}, operations: [DescribeConfigs]}
      - {resource: {type: group, name: countwise.pooling., patternType: prefix}, operations: [Read]}
      - {resource: {type: topic, name: countwise.fit-summaries, patternType: prefix}, operations: [Read]}
      - {resource: {type: topic, name: countwise.completed-datasets, patternType: prefix}, operations: [Read]}
      - {resource: {type: topic, name: countwise.analysis-results, patternType: prefix}, operations: [Read]}
      - {resource: {type: topic, name: countwise.status, patternType: prefix}, operations: [Read]}
      - {resource: {type: topic, name: countwise.analysis-results, patternType: prefix}, operations: [Write]}
      - {resource: {type: topic, name: countwise.rubin-summaries, patternType: prefix}, operations: [Write]}
      - {resource: {type: topic, name: countwise.audit, patternType: prefix}, operations: [Write]}
      - {resource: {type: topic, name: countwise.status, patternType: prefix}, operations: [Write]}
      - {resource: {type: topic, name: countwise.dead-letters, patternType: prefix}, operations: [Write]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: {name: countwise-scaler, labels: {strimzi.io/cluster: kafka}}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: group, name: countwise., patternType: prefix}, operations: [Describe]}
      - {resource: {type: topic, name: countwise., patternType: prefix}, operations: [Describe]}
---
# For the operator who restores a backup. It can delete the services' groups, and read no record.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: {name: countwise-restore, labels: {strimzi.io/cluster: kafka}}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: group, name: countwise., patternType: prefix}, operations: [Describe]}
      - {resource: {type: group, name: countwise., patternType: prefix}, operations: [Delete]}
