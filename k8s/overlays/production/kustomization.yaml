# Three brokers with TLS and logins, scaling on lag, and alerts. It needs Strimzi 1.x, KEDA and the Prometheus Operator.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: chordstream
resources:
  - ../../base
  - ../../monitoring
  - kafka.yaml
  - topics.yaml
  - users.yaml
  - scaling.yaml
configMapGenerator:
  - name: settings
    behavior: merge
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=chordstream-kafka-bootstrap:9093
      - KAFKA_SECURITY_PROTOCOL=SASL_SSL
      - KAFKA_SASL_MECHANISM=SCRAM-SHA-512
      - KAFKA_SSL_TRUSTSTORE_TYPE=PEM
      - KAFKA_SSL_TRUSTSTORE_LOCATION=/etc/kafka/ca.crt
      - CHORDSTREAM_TOPICS_CREATE=false
secretGenerator:
  # KEDA takes a user name only from a secret, and the one that Strimzi creates has none.
  - name: keda-user-name
    literals: [username=keda]
    options: {disableNameSuffixHash: true}
replicas:
  - {name: eval-service, count: 2}
  - {name: api-service, count: 2}
patches:
  - path: logins.yaml
  - path: trust.yaml
    target:
      labelSelector: app.kubernetes.io/component=service
  - target:
      kind: StatefulSet
    patch: |-
      - op: replace
        path: /spec/volumeClaimTemplates/0/spec/resources/requests/storage
        value: 200Gi
