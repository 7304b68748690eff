apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: chordstream
spec:
  selector:
    matchLabels: {app.kubernetes.io/component: service}
  podMetricsEndpoints:
    - port: http
      path: /q/metrics
      interval: 30s
      relabelings:
        - {sourceLabels: [__meta_kubernetes_pod_label_app_kubernetes_io_name], targetLabel: service}
        - {targetLabel: job, replacement: chordstream}
