# For a Strimzi cluster called kafka in this namespace, your own PostgreSQL, an OIDC issuer, KEDA and the Prometheus operator.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: countwise
resources: [../base, topics.yaml, users.yaml, disruption-budgets.yaml, network-policies.yaml, scaling.yaml, monitor.yaml]
components: [../gateway]
patches:
  - {path: trust.yaml, target: {labelSelector: countwise.org/service=true}}
  - path: kafka-logins.yaml
# KEDA runs in another namespace, so it needs this one's name in the broker's address.
replacements:
  - source: {kind: Deployment, name: countwise-fit, fieldPath: metadata.namespace}
    targets:
      - select: {kind: ScaledObject}
        fieldPaths: ["spec.triggers.*.metadata.bootstrapServers"]
        options: {delimiter: ".", index: 1}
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
      - COUNTWISE_DATABASE_URL=jdbc:postgresql://postgres.example.org:5432/countwise?sslmode=verify-full&sslrootcert=/etc/database/ca.crt
      - COUNTWISE_AUTH_OIDC=true
      - COUNTWISE_AUTH_ISSUER=https://login.example.org/realms/trials
      - COUNTWISE_AUTH_CLIENT_ID=countwise
      - COUNTWISE_AUTH_STUDY_PREFIX=countwise-study-
      # The address that a browser comes back to after signing in is the gateway's.
      - QUARKUS_HTTP_PROXY_PROXY_ADDRESS_FORWARDING=true
