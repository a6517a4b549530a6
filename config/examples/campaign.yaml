# One campaign scenario in several countries. Run it with:
#   snakemake studies --cores all --configfile config/examples/campaign.yaml
studies:
  a_fifth:
    title: Doses for a fifth of the population (made-up numbers)
    question: compare # or optimise
    scenario: config/scenarios/per_head.yaml
    countries: [Ghana, Kenya, India, Indonesia, Brazil, Mexico, Italy, Japan, USA, Samoa] # or: all
    options: {objective: yll}
