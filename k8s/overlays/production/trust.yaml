# Strimzi creates this secret.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-service
spec:
  template:
    spec:
      containers:
        - name: service
          volumeMounts:
            - {name: kafka, mountPath: /etc/kafka, readOnly: true}
      volumes:
        - name: kafka
          secret:
            secretName: chordstream-cluster-ca-cert
