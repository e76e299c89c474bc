# yaml-language-server: $schema=job.schema.json
# The median and the normal rule against fixed directions, as the sample's size, the noise and the skew vary.
format_version: 2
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
    directions: [median, normal, 0, pi/16, pi/8, 3pi/16, pi/4, 3pi/8, pi/2]
  - name: skewed-cost
    technology: cost
    outputs: 1
    points:
      skew=none: uniform(0, 1)
      skew=mild: beta(1, 3)
      skew=strong: beta(0.5, 8)
    noise_level: [0.02, 0.05, 0.1]
    observations: [50, 200, 800]
    measure: pi/2
    slope_bound: 4
    directions: [median, normal, pi/8, pi/4, 5pi/16, 3pi/8, 7pi/16, pi/2]
