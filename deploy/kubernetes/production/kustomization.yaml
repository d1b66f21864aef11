# For a Strimzi cluster called kafka in this namespace, your own PostgreSQL, an OIDC issuer and KEDA.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: countwise
resources: [../base, topics.yaml, users.yaml, disruption-budgets.yaml, network-policies.yaml, scaling.yaml]
patches:
  - {path: kafka-trust.yaml, target: {labelSelector: countwise.org/service=true}}
  - path: kafka-logins.yaml
replicas:
  - {name: countwise-fit, count: 2}
configMapGenerator:
  - name: countwise
    behavior: merge
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=kafka-kafka-bootstrap:9093
      - KAFKA_SECURITY_PROTOCOL=SASL_SSL
      - KAFKA_SASL_MECHANISM=SCRAM-SHA-512
      - KAFKA_SSL_TRUSTSTORE_TYPE=PEM
      - KAFKA_SSL_TRUSTSTORE_LOCATION=/etc/kafka/ca.crt
      - COUNTWISE_TOPICS_CREATE=false
      - COUNTWISE_DATABASE_URL=jdbc:postgresql://postgres.example.org:5432/countwise?sslmode=require
      - COUNTWISE_AUTH_OIDC=true
      - COUNTWISE_AUTH_ISSUER=https://login.example.org/realms/trials
