# yaml-language-server: $schema=job.schema.json
# The median rule against fixed directions, as the sample's size, the noise and the skew vary.
format_version: 1
kind: simulate
replications: 1000
experiments:
  - name: median-rule
    technology: circle
    points:
      skew=none: uniform(0, pi/2)
      skew=mild: gamma(2, pi/12)
      skew=strong: gamma(0.5, pi/24)
    noise_level: [0.05, 0.1, 0.2]
    observations: [50, 200, 800]
    directions: [median, 0, pi/16, pi/8, 3pi/16, pi/4, 3pi/8, pi/2]
