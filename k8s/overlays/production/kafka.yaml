# With no version given, Strimzi runs the newest Kafka that it supports.
apiVersion: kafka.strimzi.io/v1
kind: Kafka
metadata:
  name: chordstream
spec:
  kafka:
    listeners:
      - name: tls
        port: 9093
        type: internal
        tls: true
        authentication: {type: scram-sha-512}
        networkPolicyPeers:
          - podSelector:
              matchLabels: {app.kubernetes.io/component: service}
          - namespaceSelector:
              matchLabels: {kubernetes.io/metadata.name: keda}
          - namespaceSelector:
              matchLabels: {chordstream-client: "true"}
    authorization: {type: simple}
    config:
      # A topic that a client created by accident would have the wrong limits.
      auto.create.topics.enable: false
      # Kafka Streams creates its internal topics with this default.
      default.replication.factor: 3
      min.insync.replicas: 2
      offsets.topic.replication.factor: 3
      transaction.state.log.replication.factor: 3
      transaction.state.log.min.isr: 2
    template:
      pod:
        topologySpreadConstraints:
          - maxSkew: 1
            topologyKey: kubernetes.io/hostname
            whenUnsatisfiable: DoNotSchedule
            labelSelector:
              matchLabels: {strimzi.io/name: chordstream-kafka}
            matchLabelKeys: [strimzi.io/pool-name]
  entityOperator:
    topicOperator: {}
    userOperator: {}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: controllers
  labels: {strimzi.io/cluster: chordstream}
spec:
  replicas: 3
  roles: [controller]
  storage: {type: persistent-claim, size: 10Gi, deleteClaim: false}
  resources:
    requests: {cpu: 500m, memory: 2Gi}
    limits: {memory: 2Gi}
  jvmOptions: {-Xms: 1g, -Xmx: 1g}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: brokers
  labels: {strimzi.io/cluster: chordstream}
spec:
  replicas: 3
  roles: [broker]
  storage: {type: persistent-claim, size: 1Ti, deleteClaim: false}
  resources:
    requests: {cpu: "2", memory: 8Gi}
    limits: {memory: 8Gi}
  jvmOptions: {-Xms: 3g, -Xmx: 3g}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: services-to-kafka
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: service}
  policyTypes: [Egress]
  egress:
    - to:
        - podSelector:
            matchLabels: {strimzi.io/name: chordstream-kafka}
      ports:
        - {port: 9093}
