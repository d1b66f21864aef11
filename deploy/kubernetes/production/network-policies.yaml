apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {name: countwise}
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: countwise}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        # Some controllers run a gateway's pods in its own namespace. For any other, put this label on the namespace that has them.
        - podSelector: {matchLabels: {gateway.networking.k8s.io/gateway-name: countwise}}
        - namespaceSelector: {matchLabels: {countwise.org/gateway: "true"}}
        - namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: monitoring}}
      ports: [port: http]
  egress:
    - to: [podSelector: {matchLabels: {strimzi.io/cluster: kafka}}]
      ports: [port: 9093]
    - to: [namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: kube-system}}]
      ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
    # The OIDC issuer, and any object store. Add a "to" with their addresses, and a rule for any collector of traces.
    - ports: [port: 443]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {name: countwise-database}
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: countwise}
    matchExpressions: [{key: app.kubernetes.io/component, operator: In, values: [fit, pooling]}]
  policyTypes: [Egress]
  egress:
    # PostgreSQL. Add a "to" with its address.
    - ports: [port: 5432]
