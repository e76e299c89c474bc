# yaml-language-server: $schema=job.schema.json
# For 'sddf schedule add': each run reads what 'sddf upload FILE panels/hospitals.csv' last put in the store.
format_version: 2
kind: study
store_data: panels/hospitals.csv
id: id
by: year
cost: cost
outputs: [discharges, outpatient_visits]
