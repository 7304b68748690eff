apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: api-service
spec:
  serviceName: api-service
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: api-service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: api-service}
    spec:
      terminationGracePeriodSeconds: 45
      containers:
        - name: service
          image: chordstream/api-service:0.1.0
          env:
            - {name: CHORDSTREAM_SHUTDOWN_GRACE, value: 20s}
            - {name: CHORDSTREAM_API_STATE_DIR, value: /var/lib/chordstream/api}
            # You create this secret. Until then, the API refuses every request.
            - name: CHORDSTREAM_API_READ_TOKENS
              valueFrom:
                secretKeyRef: {name: api-tokens, key: read, optional: true}
            - name: CHORDSTREAM_API_WRITE_TOKENS
              valueFrom:
                secretKeyRef: {name: api-tokens, key: write, optional: true}
            - {name: CHORDSTREAM_API_HOSTS, value: "api-service,api-service.chordstream,api-service.chordstream.svc,api-service.chordstream.svc.cluster.local"}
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
  # The index, and audio on its way in or out.
  volumeClaimTemplates:
    - metadata:
        name: state
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 20Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: api-service
spec:
  selector: {app.kubernetes.io/name: api-service}
  ports:
    - {name: http, port: 8080}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: api-service
spec:
  maxUnavailable: 1
  # No replica is ready while the broker is away, and that must not hold up a node's drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: api-service}
