apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [fit.yaml, impute.yaml, pooling.yaml]
labels:
  - {pairs: {app.kubernetes.io/name: countwise}, includeSelectors: true}
patches:
  - {path: every-service.yaml, target: {labelSelector: countwise.org/service=true}}
configMapGenerator:
  - name: countwise
    literals:
      - JAVA_TOOL_OPTIONS=-Xmx1g
      - QUARKUS_SHUTDOWN_TIMEOUT=20S
images:
  - {name: countwise/fit-service, newTag: 1.2.0}
  - {name: countwise/impute-service, newTag: 1.2.0}
  - {name: countwise/pooling-service, newTag: 1.2.0}
