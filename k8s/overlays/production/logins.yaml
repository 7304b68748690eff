# Each service logs in as its own user. Strimzi puts the password in a secret of the user's name.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: feature-service
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: feature-service, key: sasl.jaas.config}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: decoder-service
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: decoder-service, key: sasl.jaas.config}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: eval-service
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: eval-service, key: sasl.jaas.config}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: training-service
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: training-service, key: sasl.jaas.config}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: api-service
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: api-service, key: sasl.jaas.config}
