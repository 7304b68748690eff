# The production overlay, with the API and the app behind an Ingress.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: chordstream
resources:
  - ../production
components:
  - ../../ingress
