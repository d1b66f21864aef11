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
      terminationGracePeriodSeconds: 45
      # A service called kafka would otherwise put KAFKA_PORT among the Kafka client's settings.
      enableServiceLinks: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: service
          ports: [{name: http, containerPort: 8080}]
          envFrom: [configMapRef: {name: countwise}]
          # Without a CPU limit, Java would size every thread pool by the node's cores.
          env:
            - {name: CORES, valueFrom: {resourceFieldRef: {resource: requests.cpu}}}
            - {name: JDK_JAVA_OPTIONS, value: "-XX:ActiveProcessorCount=$(CORES)"}
          # The gateway goes on sending requests for a moment after a pod is told to stop.
          lifecycle: {preStop: {exec: {command: [sleep, "10"]}}}
          resources:
            requests: {cpu: "2", memory: 1536Mi}
            limits: {memory: 1536Mi}
          # A service waits for its database before it answers.
          startupProbe: {httpGet: {path: /q/health/live, port: http}, periodSeconds: 5, failureThreshold: 120}
          livenessProbe: {httpGet: {path: /q/health/live, port: http}, periodSeconds: 15, timeoutSeconds: 10, failureThreshold: 4}
          readinessProbe: {httpGet: {path: /q/health/ready, port: http}, periodSeconds: 10, timeoutSeconds: 10}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts: [{name: tmp, mountPath: /tmp}]
      volumes: [{name: tmp, emptyDir: {sizeLimit: 4Gi}}]
