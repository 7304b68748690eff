# The controller must pass the Host header on, take bodies of 512 MiB, and not buffer replies. Its namespace needs the label
# chordstream-client=true. The paths leave out health and metrics, which have no login.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: api-service
spec:
  tls:
    - hosts: [chords.example.org]
      secretName: api-tls
  rules:
    - host: chords.example.org
      http:
        paths:
          - {path: /, pathType: Exact, backend: {service: {name: api-service, port: {name: http}}}}
          - {path: /q/openapi, pathType: Exact, backend: {service: {name: api-service, port: {name: http}}}}
          - {path: /app, pathType: Prefix, backend: {service: {name: api-service, port: {name: http}}}}
          - {path: /player, pathType: Prefix, backend: {service: {name: api-service, port: {name: http}}}}
          - {path: /tracks, pathType: Prefix, backend: {service: {name: api-service, port: {name: http}}}}
          - {path: /events, pathType: Prefix, backend: {service: {name: api-service, port: {name: http}}}}
          - {path: /models, pathType: Prefix, backend: {service: {name: api-service, port: {name: http}}}}
          - {path: /scores, pathType: Prefix, backend: {service: {name: api-service, port: {name: http}}}}
          - {path: /session, pathType: Prefix, backend: {service: {name: api-service, port: {name: http}}}}
