apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: countwise-fit}
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: countwise, app.kubernetes.io/component: fit}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: countwise-impute}
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: countwise, app.kubernetes.io/component: impute}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: countwise-pooling}
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: countwise, app.kubernetes.io/component: pooling}
