apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: sddf
resources:
  - account.yaml
  - silos.yaml
  - scaling.yaml
  - network.yaml
  - nightly.yaml
images:
  # Set newName to where you pushed the image.
  - name: sddf
    newTag: 0.2.0
