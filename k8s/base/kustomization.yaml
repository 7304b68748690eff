# The five services, with no broker. An overlay names one in the settings, and lets the pods reach it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - feature-service.yaml
  - decoder-service.yaml
  - eval-service.yaml
  - training-service.yaml
  - api-service.yaml
  - network-policies.yaml
patches:
  - path: every-pod.yaml
    target:
      kind: Deployment|StatefulSet
configMapGenerator:
  - name: settings
    literals:
      - QUARKUS_HTTP_HOST=0.0.0.0
      - QUARKUS_LOG_CONSOLE_JSON_ENABLED=true
