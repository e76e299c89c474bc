# yaml-language-server: $schema=../job.schema.json
# As exp2, with half the noise.
format_version: 2
kind: simulate
experiments:
  - name: exp3-low
    technology: circle
    noise_level: 0.05
    noise_direction: [0, pi/8, pi/4, 3pi/8, pi/2]
    directions: [0, pi/8, pi/4, 3pi/8, pi/2]
