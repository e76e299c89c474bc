# yaml-language-server: $schema=job.schema.json
# A cost function with two outputs. A direction's components are cost, then the outputs.
format_version: 2
kind: simulate
replications: 50
experiments:
  - name: cost
    technology: cost
    outputs: 2
    points: beta(1, 3)
    noise_level: 0.05
    noise_direction: [random, "1:0:0"]
    estimator: [cnls-d, linear-ddf]
    directions: [median, "1:0:0", "1:1:1"]
    measure: [radial, "1:0:0"]
