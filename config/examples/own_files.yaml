# Your own files, here those of a made-up province. Paths are relative to the folder of the run:
#   snakemake studies --cores all --configfile config/examples/own_files.yaml
studies:
  province_allocation:
    title: A made-up province, in its own age bands
    question: allocate
    options:
      country: Example Province
      population: config/examples/population.csv
      contacts: config/examples/contacts.csv
      participants: rows
      own_bands: true
      coverage: 0.3
      r0: 2.2
  province_rollout:
    title: A made-up province, with a supply that grows
    question: schedule
    options:
      country: Example Province
      population: config/examples/population.csv
      contacts: config/examples/contacts.csv
      participants: rows
      supply: [0.02, 0.05, 0.1, 0.15, 0.15, 0.15]
      essential_share: 0.3
