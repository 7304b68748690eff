# Opens the API and the app to the outside. Any overlay can list it under "components". Set your host name in both files.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - ingress.yaml
patches:
  - patch: |-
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
                  - {name: CHORDSTREAM_API_HOSTS, value: "chords.example.org,api-service.chordstream.svc"}
