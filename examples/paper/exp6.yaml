# yaml-language-server: $schema=../job.schema.json
# A three-output isoquant, with 19 directions.
format_version: 2
kind: simulate
experiments:
  - name: exp6
    technology: sphere
    outputs: 3
    noise_level: 0.1
    noise_direction: random
    directions: [grid(2)]
