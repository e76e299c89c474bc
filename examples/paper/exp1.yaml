# yaml-language-server: $schema=../job.schema.json
# A two-output isoquant, with noise in a random direction.
format_version: 2
kind: simulate
experiments:
  - name: exp1
    technology: circle
    noise_level: 0.1
    noise_direction: random
    directions: [0, pi/8, pi/4, 3pi/8, pi/2]
