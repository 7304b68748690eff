apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: services-to-kafka
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: service}
  policyTypes: [Egress]
  egress:
    # Add "to" with the brokers' addresses to narrow this.
    - ports:
        - {port: 9093}
