apiVersion: v1
kind: ConfigMap
metadata:
  name: nightly
data:
  job.yaml: |
    format_version: 1
    kind: study
    store_data: panels/hospitals.csv
    id: id
    by: year
    cost: cost
    outputs: [discharges, outpatient_visits]
---
# The same job on the same data is the same run, so a retry resumes it and a night with no new data costs nothing.
apiVersion: batch/v1
kind: CronJob
metadata:
  name: nightly
spec:
  schedule: "0 3 * * *"
  timeZone: Etc/UTC
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 3
      podFailurePolicy:
        rules:
          - action: FailJob
            onExitCodes: {operator: In, values: [2]}
      template:
        metadata:
          labels: {app: sddf, role: client}
        spec:
          serviceAccountName: sddf
          enableServiceLinks: false
          restartPolicy: Never
          securityContext:
            runAsNonRoot: true
            seccompProfile: {type: RuntimeDefault}
          containers:
            - name: client
              image: sddf
              command: [sddf, run, /job/job.yaml, --json, --out, /tmp/out]
              envFrom:
                - configMapRef: {name: sddf}
              env:
                - name: SDDF_STORAGE
                  valueFrom:
                    secretKeyRef: {name: sddf-storage, key: storage}
              resources:
                requests: {cpu: 250m, memory: 512Mi}
                limits: {memory: 1Gi}
              securityContext:
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities: {drop: [ALL]}
              volumeMounts:
                - {name: job, mountPath: /job, readOnly: true}
                - {name: tls, mountPath: /tls, readOnly: true}
                - {name: scratch, mountPath: /tmp}
          volumes:
            - name: job
              configMap: {name: nightly}
            - name: tls
              secret: {secretName: sddf-tls}
            - name: scratch
              emptyDir: {}
