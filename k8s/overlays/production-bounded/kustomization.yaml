# The production overlay, with the 14 days of retention that the services would create the topics with. Applied to an
# existing pipeline, it deletes what is older and not annotated.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../production
patches:
  - target: {kind: KafkaTopic, name: 'chordstream\.(chromagrams|chords|scores|failures|annotations|predictions)'}
    patch: |-
      - {op: add, path: /spec/config/retention.ms, value: 1209600000}
  - target: {kind: KafkaTopic, name: 'chordstream\.(audio)'}
    patch: |-
      - {op: add, path: /spec/config/retention.ms, value: 604800000}
  - target: {kind: KafkaTopic, name: 'chordstream\.(forget)'}
    patch: |-
      - {op: add, path: /spec/config/retention.ms, value: 2419200000}
  - target: {kind: KafkaTopic, name: 'chordstream\.(audio|chromagrams|chords|scores|failures|annotations|predictions|forget|corpus|leaderboard)'}
    patch: |-
      - {op: add, path: /spec/config/segment.ms, value: 86400000}
  - target: {kind: KafkaTopic, name: 'chordstream\.(corpus|models)'}
    patch: |-
      - {op: add, path: /spec/config/max.compaction.lag.ms, value: 604800000}
  - target: {kind: KafkaTopic, name: 'chordstream\.(chromagrams)'}
    patch: |-
      - {op: add, path: /spec/config/cleanup.policy, value: 'compact,delete'}
      - {op: add, path: /spec/config/min.compaction.lag.ms, value: 1209600000}
      - {op: add, path: /spec/config/max.compaction.lag.ms, value: 1209600000}
  - target: {kind: KafkaTopic, name: 'chordstream\.(audio|annotations|predictions|leaderboard)'}
    patch: |-
      - {op: add, path: /spec/config/message.timestamp.type, value: LogAppendTime}
