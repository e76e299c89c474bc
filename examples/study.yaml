# yaml-language-server: $schema=job.schema.json
# A cost study of one year. With no 'data' it runs on the synthetic sample.
format_version: 2
kind: study
by: year
cost: cost
outputs: [major_therapeutic, minor_therapeutic]
where: [year=2009]
directions: [median, equal]
