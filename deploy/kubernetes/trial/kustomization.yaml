# For trying Countwise: one broker, one database and a static token, with no TLS inside the cluster.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: countwise
resources: [../base, kafka.yaml, postgres.yaml]
components: [../gateway]
patches:
  - {path: token.yaml, target: {labelSelector: countwise.org/service=true}}
configMapGenerator:
  - name: countwise
    behavior: merge
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=kafka:9092
      - COUNTWISE_DATABASE_URL=jdbc:postgresql://postgres:5432/countwise
      - COUNTWISE_TOPICS_PARTITIONS=4
