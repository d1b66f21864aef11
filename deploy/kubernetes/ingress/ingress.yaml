apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: countwise
  annotations:
    nginx.ingress.kubernetes.io/proxy-body-size: 410m
    # A large trial is read before its request is answered, and a large file is written as it is sent.
    nginx.ingress.kubernetes.io/proxy-read-timeout: "1800"
    nginx.ingress.kubernetes.io/proxy-send-timeout: "1800"
    # Trials and results stay off the ingress's disk.
    nginx.ingress.kubernetes.io/proxy-request-buffering: "off"
    nginx.ingress.kubernetes.io/proxy-buffering: "off"
    # For a session's cookies.
    nginx.ingress.kubernetes.io/proxy-buffer-size: 16k
spec:
  ingressClassName: nginx
  tls: [{hosts: [countwise.example.org], secretName: countwise-tls}]
  rules:
    - host: countwise.example.org
      http:
        paths:
          - {path: /v1/fits, pathType: Prefix, backend: {service: {name: countwise-fit, port: {name: http}}}}
          - {path: /v1/checks, pathType: Prefix, backend: {service: {name: countwise-fit, port: {name: http}}}}
          - {path: /v1/simulations, pathType: Prefix, backend: {service: {name: countwise-fit, port: {name: http}}}}
          - {path: /v1/audit, pathType: Prefix, backend: {service: {name: countwise-fit, port: {name: http}}}}
          - {path: /, pathType: Prefix, backend: {service: {name: countwise-pooling, port: {name: http}}}}
