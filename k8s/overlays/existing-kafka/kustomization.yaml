# The services alone, on a broker that you already run. Set its address here, and its port in network-policy.yaml.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: chordstream
resources:
  - ../../base
  - network-policy.yaml
configMapGenerator:
  - name: settings
    behavior: merge
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=kafka.example.org:9093
      - CHORDSTREAM_KAFKA_CONFIG=/etc/kafka/client.properties
replicas:
  - {name: feature-service, count: 2}
  - {name: decoder-service, count: 2}
patches:
  - path: login.yaml
    target:
      labelSelector: app.kubernetes.io/component=service
