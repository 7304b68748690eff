# One small replica of everything, and a broker with no login. It needs no operator.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: chordstream
resources:
  - ../../base
  - kafka.yaml
configMapGenerator:
  - name: settings
    behavior: merge
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=kafka:19092
      - CHORDSTREAM_TOPICS_PARTITIONS=2
      - QUARKUS_LOG_CONSOLE_JSON_ENABLED=false
patches:
  - target:
      labelSelector: app.kubernetes.io/component=service
    patch: |-
      - op: replace
        path: /spec/template/spec/containers/0/resources/requests
        value: {cpu: 200m, memory: 512Mi}
  # For use through "kubectl port-forward".
  - target: {name: api-service, kind: StatefulSet}
    patch: |-
      - op: add
        path: /spec/template/spec/containers/0/env/-
        value: {name: CHORDSTREAM_API_AUTH, value: none}
