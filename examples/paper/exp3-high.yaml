# yaml-language-server: $schema=../job.schema.json
# As exp2, with twice the noise.
format_version: 2
kind: simulate
experiments:
  - name: exp3-high
    technology: circle
    noise_level: 0.2
    noise_direction: [0, pi/8, pi/4, 3pi/8, pi/2]
    directions: [0, pi/8, pi/4, 3pi/8, pi/2]
