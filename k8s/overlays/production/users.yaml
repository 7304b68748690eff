# Read and Write each imply Describe, which is all that the lag needs. Every service checks every topic's limits.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: feature-service
  labels: {strimzi.io/cluster: chordstream}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: chordstream.audio}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.models}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.chromagrams}, operations: [Write]}
      - {resource: {type: topic, name: chordstream.failures}, operations: [Write]}
      - {resource: {type: topic, name: chordstream.forget}, operations: [Read]}
      - {resource: {type: topic, name: chordstream., patternType: prefix}, operations: [DescribeConfigs, Describe]}
      - {resource: {type: group, name: chordstream.feature-service}, operations: [Read]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: decoder-service
  labels: {strimzi.io/cluster: chordstream}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: chordstream.chromagrams}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.models}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.chords}, operations: [Write]}
      - {resource: {type: topic, name: chordstream.failures}, operations: [Write]}
      - {resource: {type: topic, name: chordstream.forget}, operations: [Read]}
      - {resource: {type: topic, name: chordstream., patternType: prefix}, operations: [DescribeConfigs, Describe]}
      - {resource: {type: group, name: chordstream.decoder-service}, operations: [Read]}
      - {resource: {type: group, name: chordstream.model-audit}, operations: [Read]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: eval-service
  labels: {strimzi.io/cluster: chordstream}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: chordstream.chords}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.predictions}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.annotations}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.chromagrams}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.models}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.leaderboard}, operations: [Read, Write]}
      - {resource: {type: topic, name: chordstream.scores}, operations: [Write]}
      - {resource: {type: topic, name: chordstream.failures}, operations: [Write]}
      - {resource: {type: topic, name: chordstream.corpus}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.forget}, operations: [Read]}
      - {resource: {type: topic, name: chordstream., patternType: prefix}, operations: [DescribeConfigs, Describe]}
      - {resource: {type: group, name: chordstream.eval-service}, operations: [Read]}
      # Kafka Streams creates its internal topics, and deletes the repartitioned records that it has finished.
      - {resource: {type: topic, name: chordstream.eval-service-, patternType: prefix}, operations: [Create, Read, Write, Delete]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: training-service
  labels: {strimzi.io/cluster: chordstream}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: chordstream.chromagrams}, operations: [Read, Write]}
      - {resource: {type: topic, name: chordstream.annotations}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.corpus}, operations: [Read, Write]}
      - {resource: {type: topic, name: chordstream.training}, operations: [Read, Write]}
      - {resource: {type: topic, name: chordstream.models}, operations: [Read, Write]}
      - {resource: {type: topic, name: chordstream.failures}, operations: [Write]}
      - {resource: {type: topic, name: chordstream.forget}, operations: [Read]}
      - {resource: {type: topic, name: chordstream., patternType: prefix}, operations: [DescribeConfigs, Describe]}
      - {resource: {type: group, name: chordstream.training-service}, operations: [Read]}
      - {resource: {type: group, name: chordstream.training-requests}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.training-service-, patternType: prefix}, operations: [Create, Read, Write, Delete]}
      # A run waits for the audio that was published before it.
      - {resource: {type: topic, name: chordstream.audio}, operations: [Describe]}
      - {resource: {type: group, name: chordstream.feature-service}, operations: [Describe]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: api-service
  labels: {strimzi.io/cluster: chordstream}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      # Each replica reads all the partitions, in no group.
      - {resource: {type: topic, name: chordstream.audio}, operations: [Read, Write]}
      - {resource: {type: topic, name: chordstream.annotations}, operations: [Read, Write]}
      - {resource: {type: topic, name: chordstream.forget}, operations: [Read, Write]}
      - {resource: {type: topic, name: chordstream.training}, operations: [Write]}
      - {resource: {type: topic, name: chordstream.chromagrams}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.chords}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.failures}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.scores}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.leaderboard}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.corpus}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.models}, operations: [Read]}
      - {resource: {type: topic, name: chordstream., patternType: prefix}, operations: [DescribeConfigs, Describe]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: keda
  labels: {strimzi.io/cluster: chordstream}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: chordstream.audio}, operations: [Describe]}
      - {resource: {type: topic, name: chordstream.chromagrams}, operations: [Describe]}
      - {resource: {type: group, name: chordstream.feature-service}, operations: [Describe]}
      - {resource: {type: group, name: chordstream.decoder-service}, operations: [Describe]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: client
  labels: {strimzi.io/cluster: chordstream}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      # For applications that publish audio and annotations, and read the results.
      - {resource: {type: topic, name: chordstream.audio}, operations: [Write]}
      - {resource: {type: topic, name: chordstream.annotations}, operations: [Write]}
      - {resource: {type: topic, name: chordstream.predictions}, operations: [Write]}
      - {resource: {type: topic, name: chordstream.chords}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.scores}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.leaderboard}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.failures}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.forget}, operations: [Read, Write]}
      - {resource: {type: topic, name: chordstream., patternType: prefix}, operations: [DescribeConfigs]}
      - {resource: {type: group, name: chordstream-client, patternType: prefix}, operations: [Read]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: operator
  labels: {strimzi.io/cluster: chordstream}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      # For the people who replay failures, and manage models and retention.
      - {resource: {type: topic, name: chordstream., patternType: prefix}, operations: [Read]}
      - {resource: {type: topic, name: chordstream.audio}, operations: [Write]}
      - {resource: {type: topic, name: chordstream.chromagrams}, operations: [Write]}
      - {resource: {type: topic, name: chordstream.annotations}, operations: [Write]}
      - {resource: {type: topic, name: chordstream.predictions}, operations: [Write]}
      - {resource: {type: topic, name: chordstream.training}, operations: [Write]}
      - {resource: {type: topic, name: chordstream.models}, operations: [Write]}
      - {resource: {type: topic, name: chordstream.forget}, operations: [Write]}
      - {resource: {type: topic, name: chordstream., patternType: prefix}, operations: [AlterConfigs]}
      - {resource: {type: group, name: chordstream., patternType: prefix}, operations: [Describe]}
