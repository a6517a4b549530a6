# A flu-like pathogen. MADE UP: these numbers show the form, and are estimates for no real disease.
# Any question takes this file, as in: vaxalloc threshold --country Kenya --options config/options/flu_like.yaml
r0: 1.5
susceptibility: {0-19: 1.0, 20-59: 0.8, 60+: 0.7}
clinical_fraction: 0.6
asymptomatic_infectiousness: 0.5
latent_days: 1.5
infectious_days: 3
infection_fatality: {0-4: 0.01%, 5-59: 0.005%, 60+: 0.3%}
hospitalisation: {0-4: 1%, 5-59: 0.3%, 60+: 4%}
prior_immunity: 0

efficacy: {0-59: 0.6, 60+: 0.4}
uptake: 0.8
minimum_age: 0
monthly_supply: 0.08

# One case in 100,000 at the start, and no other measures.
initial_infected: 0.001%
months: 12
distancing: false
npi_factor: 1
contacts_when_ill: 1
