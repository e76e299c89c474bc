# yaml-language-server: $schema=../job.schema.json
# As exp1, with the points bunched around one angle.
format_version: 2
kind: simulate
experiments:
  - name: exp4
    technology: circle
    points:
      mean=pi/8: normal(pi/8, pi/16)
      mean=pi/4: normal(pi/4, pi/16)
      mean=3pi/8: normal(3pi/8, pi/16)
    noise_level: 0.1
    noise_direction: random
    directions: [0, pi/8, pi/4, 3pi/8, pi/2]
