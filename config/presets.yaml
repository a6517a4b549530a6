# The diseases that a campaign scenario can name as its `preset`.

from_the_papers:
  covid-2020:
    source: >-
      the replicated papers' parameters. The age profiles and the infectious period are Meehan 2020's (model M1, Tables
      S1 to S3), the latent period is Więcek 2021's time in the exposed state (Table 3), and R0 is Buckner 2020's (Table
      2). Both periods are taken unchanged, as exponential means. The papers have no stay in hospital and no loss of
      immunity
    values: # where each stands in this folder; a list runs over the five-year bands 0-4 to 75+
      r0: buckner2020.r0
      latent_days: wiecek2021.incubation_days
      infectious_days: meehan2020.infectious_days
      susceptibility: meehan2020.models.M1.susceptibility
      clinical_fraction: meehan2020.models.M1.clinical_fraction
      asymptomatic_infectiousness: meehan2020.asymptomatic_infectiousness
      hospitalisation: meehan2020.hospitalisation_rate
      infection_fatality: meehan2020.fatality_rate

from_daedalus:
  source: >-
    sevenpathogens.csv of daedalus.data (Jameel Institute, MIT licence). Its infectious periods with and without symptoms
    become one, their mean weighted by the transmission from each, and asymptomatic infectiousness is scaled by their
    ratio. Admission comes after the latent period and its time from symptoms to hospital, and the stay is that of
    patients who recover
  columns:
    sars-2003: SARS-CoV-1
    influenza-1918: Influenza 1918
    influenza-1957: Influenza 1957
    influenza-2009: Influenza 2009
    covid-pre-alpha: SARS-CoV-2 pre-alpha
    covid-delta: SARS-CoV-2 delta
    covid-omicron: SARS-CoV-2 omicron
