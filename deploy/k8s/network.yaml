apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: sddf
spec:
  podSelector:
    matchLabels: {app: sddf}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app: sddf, role: silo}
      ports: [{port: 11111}]
    - from:
        - podSelector:
            matchLabels: {app: sddf}
      ports: [{port: 30000}]
  egress:
    - to:
        - podSelector:
            matchLabels: {app: sddf, role: silo}
      ports: [{port: 11111}, {port: 30000}]
    # DNS, Azure Storage and sign-in, and an OTLP collector by gRPC or by HTTP.
    - ports: [{port: 53, protocol: UDP}, {port: 53}, {port: 443}, {port: 4317}, {port: 4318}]
