# You create this secret. It holds client.properties, and any certificate that the file names.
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
            secretName: kafka-client
