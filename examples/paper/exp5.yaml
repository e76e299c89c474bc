# yaml-language-server: $schema=../job.schema.json
# As exp1, with symmetric and with skewed points.
format_version: 2
kind: simulate
experiments:
  - name: exp5
    technology: circle
    points:
      angles=normal: normal(pi/4, pi/16)
      angles=gamma1: gamma(3, pi/2)
      angles=gamma2: gamma(0.5, pi/24)
    noise_level: 0.1
    noise_direction: random
    directions: [0, pi/8, pi/4, 3pi/8, pi/2]
