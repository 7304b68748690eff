apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: eval-service
spec:
  serviceName: eval-service
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: eval-service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: eval-service}
    spec:
      # Enough to flush the stores.
      terminationGracePeriodSeconds: 90
      containers:
        - name: service
          image: chordstream/eval-service:0.1.0
          env:
            - {name: CHORDSTREAM_SHUTDOWN_GRACE, value: 60s}
            - {name: CHORDSTREAM_STREAMS_STATE_DIR, value: /var/lib/chordstream/streams}
            - name: CHORDSTREAM_STREAMS_INSTANCE_ID
              valueFrom:
                fieldRef: {fieldPath: metadata.name}
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
          volumeMounts:
            - {name: state, mountPath: /var/lib/chordstream}
      volumes:
        - name: spool
          emptyDir: {sizeLimit: 256Mi}
        - name: natives
          emptyDir: {sizeLimit: 16Mi}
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
  name: eval-service
spec:
  clusterIP: None
  selector: {app.kubernetes.io/name: eval-service}
  ports:
    - {name: http, port: 8080}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: eval-service
spec:
  maxUnavailable: 1
  # No replica is ready while the broker is away, and that must not hold up a node's drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: eval-service}
