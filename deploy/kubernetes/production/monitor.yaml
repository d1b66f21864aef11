apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata: {name: countwise}
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: countwise}
  podMetricsEndpoints: [{port: http, path: /q/metrics}]
