# yaml-language-server: $schema=../job.schema.json
# A direction for each half of the isoquant. The paper's case is noise=random with the direction 'groups'.
format_version: 2
kind: simulate
experiments:
  - name: groups
    technology: circle
    noise_level: 0.1
    noise_direction: [random, groups]
    groups:
      split: pi/4
      directions: [pi/8, 3pi/8]
    directions: [groups, one-technology, pi/8, pi/4, 3pi/8]
