# Put your controller's class and your host here. To use a gateway that is already there, remove this one and name that in parentRefs.
apiVersion: gateway.networking.k8s.io/v1
kind: Gateway
metadata: {name: countwise}
spec:
  gatewayClassName: your-gateway-class
  listeners:
    - {name: https, protocol: HTTPS, port: 443, hostname: countwise.example.org, tls: {certificateRefs: [name: countwise-tls]}}
---
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata: {name: countwise}
spec:
  parentRefs: [name: countwise]
  # A large trial is read before its request is answered, and a large file is written as it is sent. The API has no setting for the size
  # of a request, so see that your controller allows 410 MB, and 16 kB of cookies.
  rules:
    - matches:
        - path: {type: PathPrefix, value: /v1/fits}
        - path: {type: PathPrefix, value: /v1/checks}
        - path: {type: PathPrefix, value: /v1/simulations}
        - path: {type: PathPrefix, value: /v1/audit}
      backendRefs: [{name: countwise-fit, port: 8080}]
      timeouts: {request: 30m}
    - matches:
        - path: {type: PathPrefix, value: /}
      backendRefs: [{name: countwise-pooling, port: 8080}]
      timeouts: {request: 30m}
