apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: kafka
spec:
  secretTargetRef:
    - {parameter: username, name: keda-user-name, key: username}
    - {parameter: password, name: keda, key: password}
    - {parameter: ca, name: chordstream-cluster-ca-cert, key: ca.crt}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: feature-service
spec:
  scaleTargetRef: {name: feature-service}
  minReplicaCount: 2
  # The partitions of its topic.
  maxReplicaCount: 24
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        # Each change moves partitions, and a new JVM is slow at first.
        scaleDown:
          stabilizationWindowSeconds: 600
          policies:
            - {type: Pods, value: 2, periodSeconds: 60}
  triggers:
    - type: kafka
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServers: chordstream-kafka-bootstrap.chordstream.svc:9093
        sasl: scram_sha512
        tls: enable
        topic: chordstream.audio
        consumerGroup: chordstream.feature-service
        # Songs for each replica.
        lagThreshold: "20"
        offsetResetPolicy: earliest
        # A long job looks like a stuck offset.
        excludePersistentLag: "false"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: decoder-service
spec:
  scaleTargetRef: {name: decoder-service}
  minReplicaCount: 2
  # The partitions of its topic.
  maxReplicaCount: 24
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        # Each change moves partitions, and a new JVM is slow at first.
        scaleDown:
          stabilizationWindowSeconds: 600
          policies:
            - {type: Pods, value: 2, periodSeconds: 60}
  triggers:
    - type: kafka
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServers: chordstream-kafka-bootstrap.chordstream.svc:9093
        sasl: scram_sha512
        tls: enable
        topic: chordstream.chromagrams
        consumerGroup: chordstream.decoder-service
        # Songs for each replica.
        lagThreshold: "20"
        offsetResetPolicy: earliest
        # A long job looks like a stuck offset.
        excludePersistentLag: "false"
