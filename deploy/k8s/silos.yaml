apiVersion: apps/v1
kind: Deployment
metadata:
  name: silo
spec:
  selector:
    matchLabels: {app: sddf, role: silo}
  # Silos of two releases must not work on one store at once. Runs and schedules wait in the store meanwhile.
  strategy:
    type: Recreate
  template:
    metadata:
      labels: {app: sddf, role: silo}
    spec:
      serviceAccountName: sddf
      # A service named sddf-silo would otherwise set SDDF_SILO_PORT.
      enableServiceLinks: false
      # The pod's pause container is then process 1. As that, a silo that the cluster has given up could not abort itself.
      shareProcessNamespace: true
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: silo
          image: sddf
          ports:
            - {name: silo, containerPort: 11111}
            - {name: gateway, containerPort: 30000}
            - {name: health, containerPort: 8080}
          envFrom:
            - configMapRef: {name: sddf}
          env:
            - name: SDDF_STORAGE
              valueFrom:
                secretKeyRef: {name: sddf-storage, key: storage}
            - name: SDDF_ADDRESS
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
            - {name: SDDF_SILO_PORT, value: "11111"}
            - {name: SDDF_GATEWAY_PORT, value: "30000"}
            - {name: SDDF_HEALTH_PORT, value: "8080"}
            - {name: SDDF_THREADS, value: "4"}
          # No CPU limit: throttling would delay the probes by which silos judge each other alive.
          resources:
            requests: {cpu: "4", memory: 4Gi}
            limits: {memory: 4Gi}
          startupProbe:
            httpGet: {path: /health/live, port: health}
            periodSeconds: 5
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /health/live, port: health}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /health/ready, port: health}
            timeoutSeconds: 5
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tls, mountPath: /tls, readOnly: true}
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: tls
          secret: {secretName: sddf-tls}
        - name: scratch
          emptyDir: {}
