# The way in, by the Gateway API, 1.2 or later.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [gateway.yaml]
