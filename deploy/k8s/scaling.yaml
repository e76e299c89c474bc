apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: silo
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: silo}
  minReplicas: 2
  maxReplicas: 50
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 50}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: silo
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: sddf, role: silo}
