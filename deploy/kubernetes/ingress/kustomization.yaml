# For a cluster that has no Gateway API yet: name this component in place of ../gateway. The annotations are those of ingress-nginx,
# which is no longer maintained.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [ingress.yaml]
