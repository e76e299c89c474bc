# yaml-language-server: $schema=job.schema.json
# Studies of synthetic panels whose truth is known. docs/simulations.md has the results.
format_version: 2
kind: simulate
replications: 30
panels:
  - name: noise
    output_noise: [0, 0.4]
    bootstrap: 50
  - name: real-swings
    swings: 0.4
  - name: short-run
    short_run_share: [0.2, 0.6]
    output_noise: 0.02
    cost_noise: 0.03
  - name: efficiency
    periods: 4
    missing: 0.1
    inefficiency: [0.15, 0.3]
    transient_inefficiency: 0.1
