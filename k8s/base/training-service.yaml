apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: training-service
spec:
  serviceName: training-service
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: training-service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: training-service}
    spec:
      # The grace is spent twice: on the run in hand, and on the stores. A longer run starts again.
      terminationGracePeriodSeconds: 660
      containers:
        - name: service
          image: chordstream/training-service:0.1.0
          env:
            - {name: CHORDSTREAM_SHUTDOWN_GRACE, value: 5m}
            - {name: CHORDSTREAM_STREAMS_STATE_DIR, value: /var/lib/chordstream/streams}
            - name: CHORDSTREAM_STREAMS_INSTANCE_ID
              valueFrom:
                fieldRef: {fieldPath: metadata.name}
          resources:
            requests: {cpu: "1", memory: 4Gi}
            limits: {memory: 4Gi}
          volumeMounts:
            - {name: state, mountPath: /var/lib/chordstream}
      volumes:
        - name: spool
          emptyDir: {sizeLimit: 256Mi}
        - name: natives
          emptyDir: {sizeLimit: 1Gi}
  volumeClaimTemplates:
    - metadata:
        name: state
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 5Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: training-service
spec:
  clusterIP: None
  selector: {app.kubernetes.io/name: training-service}
  ports:
    - {name: http, port: 8080}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: training-service
spec:
  maxUnavailable: 1
  # No replica is ready while the broker is away, and that must not hold up a node's drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: training-service}
