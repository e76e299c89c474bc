# yaml-language-server: $schema=../job.schema.json
# A two-output isoquant, with noise along each angle in turn.
format_version: 2
kind: simulate
experiments:
  - name: exp2
    technology: circle
    noise_level: 0.1
    noise_direction: [0, pi/8, pi/4, 3pi/8, pi/2]
    directions: [0, pi/8, pi/4, 3pi/8, pi/2]
