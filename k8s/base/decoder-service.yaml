apiVersion: apps/v1
kind: Deployment
metadata:
  name: decoder-service
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: decoder-service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: decoder-service}
    spec:
      # A job may run until its deadline. An idle replica stops at once.
      terminationGracePeriodSeconds: 960
      containers:
        - name: service
          image: chordstream/decoder-service:0.1.0
          env:
            - {name: CHORDSTREAM_JOBS_DEADLINE, value: 15m}
            - {name: CHORDSTREAM_SHUTDOWN_GRACE, value: 15m}
          # A replica does one job at a time, on one thread.
          resources:
            requests: {cpu: "1", memory: 1536Mi}
            limits: {memory: 1536Mi}
      volumes:
        - name: spool
          emptyDir: {sizeLimit: 64Mi}
        - name: natives
          emptyDir: {sizeLimit: 16Mi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: decoder-service
spec:
  maxUnavailable: 1
  # No replica is ready while the broker is away, and that must not hold up a node's drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: decoder-service}
