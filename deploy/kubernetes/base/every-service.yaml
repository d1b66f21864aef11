# What the three deployments have in common.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    metadata:
      annotations: {prometheus.io/scrape: "true", prometheus.io/path: /q/metrics, prometheus.io/port: "8080"}
    spec:
      automountServiceAccountToken: false
      # A service called kafka would otherwise put KAFKA_PORT among the Kafka client's settings.
      enableServiceLinks: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: service
          ports: [{name: http, containerPort: 8080}]
          envFrom: [configMapRef: {name: countwise}]
          resources:
            requests: {cpu: "1", memory: 1536Mi}
            limits: {memory: 1536Mi}
          # A service waits for the broker and its database before it answers.
          startupProbe: {httpGet: {path: /q/health/live, port: http}, periodSeconds: 5, failureThreshold: 120}
          livenessProbe: {httpGet: {path: /q/health/live, port: http}, periodSeconds: 15, timeoutSeconds: 10, failureThreshold: 4}
          readinessProbe: {httpGet: {path: /q/health/ready, port: http}, periodSeconds: 10, timeoutSeconds: 10}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts: [{name: tmp, mountPath: /tmp}]
      volumes: [{name: tmp, emptyDir: {sizeLimit: 4Gi}}]
