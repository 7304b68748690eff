# Give this account a cloud role to read audio from S3 without keys.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: feature-service
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: feature-service
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: feature-service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: feature-service}
    spec:
      serviceAccountName: feature-service
      # A job may run until its deadline. An idle replica stops at once.
      terminationGracePeriodSeconds: 960
      containers:
        - name: service
          image: chordstream/feature-service:0.1.0
          env:
            - {name: CHORDSTREAM_JOBS_DEADLINE, value: 15m}
            - {name: CHORDSTREAM_SHUTDOWN_GRACE, value: 15m}
          # A replica does one job at a time, on one thread.
          resources:
            requests: {cpu: "1", memory: 1Gi, ephemeral-storage: 6Gi}
            limits: {memory: 1Gi}
      volumes:
        # A download of 4 GiB, and three hours of decoded audio.
        - name: spool
          emptyDir: {sizeLimit: 6Gi}
        - name: natives
          emptyDir: {sizeLimit: 256Mi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: feature-service
spec:
  maxUnavailable: 1
  # No replica is ready while the broker is away, and that must not hold up a node's drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: feature-service}
