# Our captions, in the paper's order. Text in braces is filled in from the run's settings; see plotting/captions.py.
- id: fig01
  title: Age structure and next-generation matrices
  draw: overview.pyramids_and_transmission
  tables: [countries, pyramids, next_generation]
  caption: >-
    Above, the population by age and sex. Below, the next-generation matrix: the infections that one case in a
    column's age group causes in a row's age group, scaled so that the largest eigenvalue is the country's R0.
  note: Each heat map has its own colour scale.
  inferred: The authors' earlier heat maps are drawn transposed under the same axis labels; ours follow the caption.
- id: fig02
  title: Reff, hospitalisations and deaths by supply
  draw: curves.curves
  options: {scenario: baseline}
  tables: &curve_tables [countries, optima, scenario_thresholds]
  caption: >-
    Each outcome under the allocation that minimises it and under uniform allocation, at {{ efficacy | percent }} vaccine
    efficacy. A burden curve has an extra point where herd immunity brings it to zero.
    {% if search.method == "slsqp" %}The minima of Reff are certified as global; those of the burdens are the best of
    several starts.{% else %}The minima are the best of several annealing runs.{% endif %}
  note: &curve_note
    - &efficacy Vaccine efficacy is {{ efficacy | percent }} at all ages.
    - >-
      {% if readings[reading].protection == "leaky" %}As in the paper, the burden under an optimised infection-blocking
      vaccine counts its protection twice.{% endif %}
- id: fig03
  title: Optimal coverage of each age group
  draw: allocations.allocations
  options: {scenario: baseline}
  tables: &allocation_tables [countries, plans]
  caption: >-
    Bars show the allocation that minimises each objective for each vaccine supply, at {{ efficacy | percent }} efficacy.
    A whisker spans one group's coverage among all allocations within {{ search.near_optimal | percent }} of the optimum.
    We solve for its ends, whereas the paper takes percentiles of its annealing runs, which depend on how far those runs
    had converged. Above the herd-immunity threshold (shaded), many allocations leave no burden: bars show the one with
    the lowest Reff, and whiskers span all those with Reff at most 1.
  note:
    - *efficacy
    - &whiskers Whiskers are solved ranges; the paper's are percentiles of annealing runs.
- id: fig04
  title: Herd-immunity threshold at {{ efficacy | percent }} efficacy
  draw: maps.thresholds
  options: {allocations: [uniform, optimised]}
  tables: &map_tables [countries, thresholds]
  caption:
    - >-
      The smallest share of the population that must be vaccinated to bring Reff to 1, with an infection-blocking vaccine
      of {{ efficacy | percent }} efficacy that is allocated uniformly or optimally by age.
    - &map_sources >-
      {% if inputs == "packaged" %}R0 is assumed to be {{ r0.assumed | g }} in every country but {{ r0.printed | join(", ") }},
      which have {{ "values set for this run" if changed("r0.printed") else "the paper's printed values" }}.
      {% elif readings[reading].korea_population == "PRK" and readings[reading].somalia_contacts == "SRB" %}As in the authors'
      files, South Korea has North Korea's population, and Somalia has Serbia's contacts.
      {% endif %}Borders are from Natural Earth, and small countries' positions from UNOCHA and geoBoundaries.
  note: &map_note >-
    The vaccine blocks infection.
    {% if inputs == "packaged" %}R0 is assumed to be {{ r0.assumed | g }} in all but {{ r0.printed | length }} countries.
    {% else %}Differences between countries mostly reflect their estimates of R0.
    {% if readings[reading].korea_population == "PRK" and readings[reading].somalia_contacts == "SRB" %}As in the authors' files,
    South Korea and Somalia use other countries' data.{% endif %}{% endif %}
- id: fig05
  title: Optimal coverage with {{ sensitivity.prior_immunity | percent }} already immune{{ ", as the text describes" if not changed("sensitivity.prior_immunity") }}
  draw: allocations.allocations
  options: {scenario: prior_immunity}
  tables: *allocation_tables
  caption:
    - As Figure 3, with {{ sensitivity.prior_immunity | percent }} of the population immune from past infection.
    - &serology >-
      {% if changed("sensitivity.seroprevalence") %}Immunity differs by age in {{ sensitivity.seroprevalence | join(", ") }},
      {% else %}Immunity follows a serological survey by age in the United Kingdom, as in the authors' code,{% endif %}
      and is the same at all ages elsewhere.
  note: &allocation_note [*efficacy, *whiskers]
  inferred: >-
    The text describes three countries and full efficacy, but the caption describes the United Kingdom alone and lower
    efficacy in older people. We do not know which was printed, so we draw both.
- id: fig05_caption
  title: Optimal coverage with {{ sensitivity.prior_immunity | percent }} already immune and {{ sensitivity.caption_elderly_efficacy | percent }} efficacy from age {{ elderly_age }}
  draw: allocations.allocations
  options: {scenario: prior_immunity_caption, last_example_only: true}
  tables: *allocation_tables
  caption:
    - >-
      Figure 5 {% if changed("examples", "efficacy", "elderly_age", "sensitivity.caption_elderly_efficacy") %}for one country, with lower
      efficacy in older people{% else %}with the country and efficacies that its caption gives{% endif %}.
    - *serology
  note: &reduced_efficacy_note
    - Vaccine efficacy is {{ efficacy | percent }} under age {{ elderly_age }}.
    - *whiskers
- id: tableS1
  title: Model parameters
  draw: tables.parameters
  tables: [countries]
  caption: The values used, with the fitted probability of transmission. The paper's table gives a baseline efficacy of 0.7, but its text and figures use 0.9.
- id: tableS2
  title: Susceptibility and clinical fraction by age
  draw: tables.age_models
  caption: >-
    {{ "This run's three models" if changed("models") else "The three models of Davies et al. 2020, as the paper prints them" }}. M1 is the baseline.
- id: tableS3
  title: Infection hospitalisation ratio and infection fatality ratio (IFR) by age
  draw: tables.severity
  caption: >-
    Percentages of all infections{% if not changed("hospitalisation_rate", "fatality_rate") %}, from Walker et al. 2020 and
    O'Driscoll et al. 2020, as the paper prints them{% endif %}.
- id: figS01
  title: Optimal coverage with {{ (efficacy * sensitivity.elderly_relative_efficacy) | percent }} efficacy from age {{ elderly_age }}{{ ", as the text describes" if not changed("efficacy", "elderly_age", "sensitivity.elderly_relative_efficacy") }}
  draw: allocations.allocations
  options: {scenario: reduced_elderly_efficacy}
  tables: *allocation_tables
  caption: As Figure 3, with efficacy in older people at {{ sensitivity.elderly_relative_efficacy | percent }} of that in others.
  note: *reduced_efficacy_note
  inferred: The text and the caption give different efficacies in older people, so we draw both.
- id: figS01_caption
  title: Optimal coverage with {{ sensitivity.caption_elderly_efficacy | percent }} efficacy from age {{ elderly_age }}
  draw: allocations.allocations
  options: {scenario: reduced_elderly_efficacy_caption}
  tables: *allocation_tables
  caption: Figure S1 with {{ "another efficacy" if changed("sensitivity.caption_elderly_efficacy") else "the efficacy that its caption gives" }}.
  note: *reduced_efficacy_note
- id: figS02
  title: Herd-immunity threshold at {{ efficacy | percent }} efficacy, and {{ (efficacy * sensitivity.elderly_relative_efficacy) | percent }} from age {{ elderly_age }}{{ ", as the text describes" if not changed("efficacy", "elderly_age", "sensitivity.elderly_relative_efficacy") }}
  draw: maps.thresholds
  options: {allocations: [uniform, optimised], reduced_in_elderly: true}
  tables: *map_tables
  caption: ["As Figure 4, with lower efficacy in older people.", *map_sources]
  note: *map_note
  inferred: The text and the caption give different efficacies, and the caption names uniform allocation alone. We draw all four maps.
- id: figS02_caption
  title: Herd-immunity threshold at {{ sensitivity.lower_efficacy | percent }} efficacy, and {{ (sensitivity.lower_efficacy * sensitivity.elderly_relative_efficacy) | percent }} from age {{ elderly_age }}
  draw: maps.thresholds
  options: {allocations: [uniform, optimised], reduced_in_elderly: true, lower_efficacy: true}
  tables: *map_tables
  caption:
    - Figure S2 with {{ "other efficacies" if changed("sensitivity.lower_efficacy", "sensitivity.elderly_relative_efficacy") else "the efficacies that its caption gives" }}.
    - *map_sources
  note: *map_note
- id: figS03
  title: Herd-immunity threshold at {{ sensitivity.lower_efficacy | percent }} efficacy, with uniform allocation
  draw: maps.thresholds
  options: {allocations: [uniform], lower_efficacy: true}
  tables: *map_tables
  caption:
    - The upper map of Figure 4, for {{ "a weaker" if sensitivity.lower_efficacy < efficacy else "another" }} vaccine.
    - *map_sources
  note: *map_note
- id: figS04
  title: Herd-immunity threshold at {{ sensitivity.lower_efficacy | percent }} efficacy, with optimised allocation
  draw: maps.thresholds
  options: {allocations: [optimised], lower_efficacy: true}
  tables: *map_tables
  caption:
    - The lower map of Figure 4, for {{ "a weaker" if sensitivity.lower_efficacy < efficacy else "another" }} vaccine.
    - *map_sources
  note: *map_note
- id: figS05
  title: Outcomes by supply when asymptomatic infections are {{ sensitivity.low_asymptomatic_infectiousness | percent }} as infectious as clinical ones
  draw: curves.curves
  options: {scenario: low_asymptomatic}
  tables: *curve_tables
  caption: &refitted_curves As Figure 2, with transmission refitted to the same R0.
  note: *curve_note
- id: figS06
  title: Optimal coverage when asymptomatic infections are {{ sensitivity.low_asymptomatic_infectiousness | percent }} as infectious as clinical ones
  draw: allocations.allocations
  options: {scenario: low_asymptomatic}
  tables: *allocation_tables
  caption: &refitted_allocations As Figure 3, with transmission refitted to the same R0.
  note: *allocation_note
- id: figS07
  title: Outcomes by supply when asymptomatic infections are {{ sensitivity.high_asymptomatic_infectiousness | percent }} as infectious as clinical ones
  draw: curves.curves
  options: {scenario: high_asymptomatic}
  tables: *curve_tables
  caption: *refitted_curves
  note: *curve_note
- id: figS08
  title: Optimal coverage when asymptomatic infections are {{ sensitivity.high_asymptomatic_infectiousness | percent }} as infectious as clinical ones
  draw: allocations.allocations
  options: {scenario: high_asymptomatic}
  tables: *allocation_tables
  caption: *refitted_allocations
  note: *allocation_note
- id: figS09
  title: Optimal coverage when only susceptibility varies with age (M2)
  draw: allocations.allocations
  options: {scenario: model_m2}
  tables: *allocation_tables
  caption: *refitted_allocations
  note: *allocation_note
  inferred: &models The text cites S9 and S10 the other way round; we follow the captions and the equations. The authors' earlier runs of these models depart from the equations, and the printed figures may too.
- id: figS10
  title: Optimal coverage when only the clinical fraction varies with age (M3)
  draw: allocations.allocations
  options: {scenario: model_m3}
  tables: *allocation_tables
  caption: *refitted_allocations
  note: *allocation_note
  inferred: *models
- id: oldest_first
  title: Two reference strategies compared with the optimum
  draw: curves.oldest_first
  tables: [optima]
  caption: >-
    The reduction in each outcome under oldest-first and uniform allocation, compared with no vaccination, as a share of the
    reduction under the optimal allocation of the same supply. The paper compares its optima with uniform allocation only.
  note: >-
    Each dot is a country, and lines join the medians. The vaccine blocks infection with {{ efficacy | percent }} efficacy.
- id: table_readings
  title: The effect of each correction, by country
  draw: tables.correction_effects
  tables: [countries, reading_effects]
  caption: >-
    The first columns are as implemented: deaths per 100,000 with no vaccine and under the allocation that minimises deaths at
    {{ coverages[0] | percent }} coverage, and the optimised herd-immunity threshold. The others give the relative change when one
    error alone is corrected; the exact uniform threshold is for reduced efficacy in older people. The effects of giving
    South Korea its own population, and Somalia a neighbour's contacts, stand beside their names.
