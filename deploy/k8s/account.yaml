apiVersion: v1
kind: Namespace
metadata:
  name: sddf
  labels:
    pod-security.kubernetes.io/enforce: restricted
---
# Membership lives in Azure Tables, so nothing calls the Kubernetes API: this account has no role and no token.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: sddf
automountServiceAccountToken: false
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: sddf
data:
  SDDF_CLUSTER: sddf
  SDDF_TLS_CERT: /tls/tls.crt
  SDDF_TLS_KEY: /tls/tls.key
  SDDF_TLS_CA: /tls/ca.crt
