# Packaged countries, three questions. Run it with:
#   snakemake studies --cores all --configfile config/examples/east_africa.yaml
studies:
  first_shipment:
    title: The best use of doses for a fifth of the population, when R0 is uncertain
    question: allocate
    countries: &east_africa [Kenya, Uganda, Tanzania, Rwanda, Burundi, ETH, SSD]
    options:
      coverage: 0.2
      objective: deaths
      r0: [1.5, 2.0, 3.0]
      efficacy: {0: 0.9, 60: 0.7} # from each age upward
  herd_immunity:
    title: Coverage for herd immunity, with a tenth already immune
    question: threshold
    countries: *east_africa
    options: {r0: 2.5, prior_immunity: 0.1}
  half_doses:
    title: Half doses at 75% efficacy, when supply is slow
    question: stretch
    countries: *east_africa
    options: {strategy: fractional, dose_fraction: 0.5, alternative_efficacy: 0.75, monthly_supply: 0.03}
