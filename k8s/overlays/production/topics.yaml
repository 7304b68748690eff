# These keep features and annotations for ever, so that to apply a new release deletes nothing. The overlay
# production-bounded gives them a window. Deleting one of these resources deletes its records.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: chordstream.audio
  labels: {strimzi.io/cluster: chordstream}
spec:
  partitions: 24
  replicas: 3
  config:
    max.message.bytes: 67108864
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: chordstream.chromagrams
  labels: {strimzi.io/cluster: chordstream}
spec:
  partitions: 24
  replicas: 3
  config:
    max.message.bytes: 67108864
    cleanup.policy: compact
    min.compaction.lag.ms: 604800000
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: chordstream.chords
  labels: {strimzi.io/cluster: chordstream}
spec:
  partitions: 6
  replicas: 3
  config:
    max.message.bytes: 67108864
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: chordstream.annotations
  labels: {strimzi.io/cluster: chordstream}
spec:
  partitions: 6
  replicas: 3
  config:
    max.message.bytes: 67108864
    retention.ms: -1
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: chordstream.predictions
  labels: {strimzi.io/cluster: chordstream}
spec:
  partitions: 6
  replicas: 3
  config:
    max.message.bytes: 67108864
    retention.ms: -1
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: chordstream.scores
  labels: {strimzi.io/cluster: chordstream}
spec:
  partitions: 6
  replicas: 3
  config:
    max.message.bytes: 67108864
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: chordstream.leaderboard
  labels: {strimzi.io/cluster: chordstream}
spec:
  partitions: 6
  replicas: 3
  config:
    max.message.bytes: 67108864
    cleanup.policy: compact
    segment.bytes: 8388608
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: chordstream.corpus
  labels: {strimzi.io/cluster: chordstream}
spec:
  partitions: 6
  replicas: 3
  config:
    max.message.bytes: 67108864
    cleanup.policy: compact
    min.compaction.lag.ms: 604800000
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: chordstream.training
  labels: {strimzi.io/cluster: chordstream}
spec:
  partitions: 1
  replicas: 3
  config:
    max.message.bytes: 67108864
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: chordstream.models
  labels: {strimzi.io/cluster: chordstream}
spec:
  partitions: 1
  replicas: 3
  config:
    max.message.bytes: 67108864
    cleanup.policy: compact
    min.compaction.lag.ms: 604800000
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: chordstream.failures
  labels: {strimzi.io/cluster: chordstream}
spec:
  partitions: 6
  replicas: 3
  config:
    max.message.bytes: 67108864
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: chordstream.forget
  labels: {strimzi.io/cluster: chordstream}
spec:
  partitions: 6
  replicas: 3
  config:
    max.message.bytes: 67108864
    message.timestamp.type: LogAppendTime
    retention.ms: -1
