apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: countwise
  annotations: {nginx.ingress.kubernetes.io/proxy-body-size: 410m}
spec:
  tls: [{hosts: [countwise.example.org], secretName: countwise-tls}]
  rules:
    - host: countwise.example.org
      http:
        paths:
          - {path: /v1/fits, pathType: Prefix, backend: {service: {name: countwise-fit, port: {name: http}}}}
          - {path: /, pathType: Prefix, backend: {service: {name: countwise-pooling, port: {name: http}}}}
