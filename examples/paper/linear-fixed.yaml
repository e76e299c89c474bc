# yaml-language-server: $schema=../job.schema.json
# A linear cost function, with noise along each angle in turn.
format_version: 2
kind: simulate
experiments:
  - name: linear-fixed
    technology: line
    noise_level: 0.6
    noise_direction: [0, pi/8, pi/4, 3pi/8, pi/2]
    estimator: linear-ddf
    directions: [0, pi/8, pi/4, 3pi/8, pi/2]
    test: [truth, sample]
    measure: [0, pi/8, pi/4, 3pi/8, pi/2]
