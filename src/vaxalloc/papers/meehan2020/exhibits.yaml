# Our captions, in the paper's order. Text in braces is filled in from the run's settings; see plotting/captions.py.
- id: fig01
  title: Age structure and who infects whom
  draw: overview.pyramids_and_transmission
  tables: [countries, pyramids, next_generation]
  caption: >-
    Above, the population by age and sex. Below, the next-generation matrix: the infections that one case in a
    column's band causes in a row's band, scaled so that the largest eigenvalue is the country's R0.
  note: Each heat map has its own colour scale.
  inferred: The authors' earlier heat maps are drawn transposed under the same axis labels; ours follow the caption.
- id: fig02
  title: Transmission, hospitalisations and deaths against coverage
  draw: curves.curves
  options: {scenario: baseline}
  tables: &curve_tables [countries, optima, scenario_thresholds]
  caption: >-
    The least value that any allocation by age reaches, beside uniform allocation, for a vaccine of
    {{ efficacy | percent }} efficacy. A burden curve has an extra point where herd immunity brings it to zero.
    {% if search.method == "slsqp" %}The Reff optima are certified; the burden optima are the best of several starts, and are
    not.{% else %}The optima are the best of several annealing runs.{% endif %}
  note: &efficacy The vaccine is {{ efficacy | percent }} effective at all ages.
- id: fig03
  title: The best coverage of each age group
  draw: plans.plans
  options: {scenario: baseline}
  tables: &plan_tables [countries, plans]
  caption: >-
    The optimal plan for each stock and objective, at {{ efficacy | percent }} efficacy. A band is the solved
    range of one group's coverage among all plans within {{ search.near_optimal | percent }} of the optimum.
    The paper's whiskers are instead percentiles of the annealing runs that ended that close, so they depend on
    how far those runs had converged. Past the herd-immunity threshold many plans have no burden: there the bars
    show the plan with the least Reff, and the bands span all plans with Reff at most 1.
  note:
    - *efficacy
    - &bands >-
      Coloured bars are the best plan. Pale bands span the plans within {{ search.near_optimal | percent }} of it; the paper's whiskers are
      percentiles of annealing runs. On yellow, many plans have no burden: bars are the one with the least Reff, and bands span all with Reff at most 1.
- id: fig04
  title: Coverage needed for herd immunity at {{ efficacy | percent }} efficacy
  draw: maps.thresholds
  options: {allocations: [uniform, optimised]}
  tables: &map_tables [countries, thresholds]
  caption: >-
    The least share of the population that brings Reff to 1 with an infection-blocking vaccine of
    {{ efficacy | percent }} efficacy, given to all ages alike or to the best ages.
  note: &r0 >-
    The vaccine blocks infection. Borders are Natural Earth's.
    {% if inputs == "packaged" %}R0 is assumed to be {{ r0.assumed | g }} in every country but
    {{ r0.printed | join(", ") }}, which have {{ "values set for this run" if changed("r0.printed") else "the paper's printed values" }}. Only age structure and contacts differ
    elsewhere.{% else %}Each country has its own estimate of R0, which drives most of the differences between them.
    {% if readings[reading].korea_population == "PRK" and readings[reading].somalia_contacts == "SRB" %}Two errors in the authors' files are
    kept: South Korea has North Korea's population, and Somalia has Serbia's contacts.{% endif %}{% endif %}
- id: fig05
  title: The best plans with {{ sensitivity.prior_immunity | percent }} already immune{{ ", as the text describes" if not changed("sensitivity.prior_immunity") }}
  draw: plans.plans
  options: {scenario: prior_immunity}
  tables: *plan_tables
  caption: >-
    As Figure 3, with a mean of {{ sensitivity.prior_immunity | percent }} immune from past infection: by age in
    {{ sensitivity.seroprevalence | join(", ") if changed("sensitivity.seroprevalence") else "the United Kingdom" }}, and evenly elsewhere. Efficacy is the same at all ages. The ranges are solved, as in Figure 3.
  note:
    - *efficacy
    - &serology >-
      {% if changed("sensitivity.seroprevalence") %}In {{ sensitivity.seroprevalence | join(", ") }} immunity differs by age;
      {% else %}In the United Kingdom immunity follows a serology survey by age, as in the authors' code;{% endif %} elsewhere it is even.
    - *bands
  inferred: >-
    The text has three countries and full efficacy; the caption has the United Kingdom alone and less efficacy in
    the old. Which was printed is unknown, so both are drawn.
- id: fig05_caption
  title: The best plans with {{ sensitivity.prior_immunity | percent }} already immune and {{ sensitivity.caption_elderly_efficacy | percent }} efficacy from age {{ elderly_age }}
  draw: plans.plans
  options: {scenario: prior_immunity_caption, last_example_only: true}
  tables: *plan_tables
  caption: >-
    Figure 5 {% if changed("examples", "efficacy", "elderly_age", "sensitivity.caption_elderly_efficacy") %}for one country, with less efficacy in the
    old{% else %}with the country and efficacies that its caption gives{% endif %}. The ranges are solved, as in Figure 3.
  note:
    - &under_elderly The vaccine is {{ efficacy | percent }} effective under age {{ elderly_age }}.
    - *serology
    - *bands
- id: tableS1
  title: Model parameters
  draw: tables.parameters
  tables: [countries]
  caption: The values used, with the fitted chance of transmission. The paper's table gives an efficacy of 0.7 as the baseline; its text and figures use 0.9.
- id: tableS2
  title: Susceptibility and clinical fraction by age
  draw: tables.age_models
  caption: >-
    {{ "This run's three models" if changed("models") else "The three models of Davies et al. 2020, as the paper prints them" }}. M1 is the baseline.
- id: tableS3
  title: Hospitalisation and fatality by age
  draw: tables.severity
  caption: >-
    Percentages of all infected people{% if not changed("hospitalisation_rate", "fatality_rate") %}, from Walker et al. 2020 and
    O'Driscoll et al. 2020, as the paper prints them{% endif %}.
- id: figS01
  title: The best plans with {{ (efficacy * sensitivity.elderly_relative_efficacy) | percent }} efficacy from age {{ elderly_age }}{{ ", as the text describes" if not changed("efficacy", "elderly_age", "sensitivity.elderly_relative_efficacy") }}
  draw: plans.plans
  options: {scenario: reduced_elderly_efficacy}
  tables: *plan_tables
  caption: As Figure 3, with efficacy in the old at {{ sensitivity.elderly_relative_efficacy | percent }} of that in others. The ranges are solved, as in Figure 3.
  note: [*under_elderly, *bands]
  inferred: The text and the caption give different efficacies in the old, so both are drawn.
- id: figS01_caption
  title: The best plans with {{ sensitivity.caption_elderly_efficacy | percent }} efficacy from age {{ elderly_age }}
  draw: plans.plans
  options: {scenario: reduced_elderly_efficacy_caption}
  tables: *plan_tables
  caption: Figure S1 with {{ "another efficacy" if changed("sensitivity.caption_elderly_efficacy") else "the efficacy that its caption gives" }}. The ranges are solved, as in Figure 3.
  note: [*under_elderly, *bands]
- id: figS02
  title: Coverage for herd immunity at {{ efficacy | percent }} efficacy, and {{ (efficacy * sensitivity.elderly_relative_efficacy) | percent }} from age {{ elderly_age }}{{ ", as the text describes" if not changed("efficacy", "elderly_age", "sensitivity.elderly_relative_efficacy") }}
  draw: maps.thresholds
  options: {allocations: [uniform, optimised], reduced_in_elderly: true}
  tables: *map_tables
  caption: As Figure 4, with the vaccine working less well in the old.
  note: *r0
  inferred: The text and the caption give different efficacies, and the caption names uniform allocation alone. All four maps are drawn.
- id: figS02_caption
  title: Coverage for herd immunity at {{ sensitivity.lower_efficacy | percent }} efficacy, and {{ (sensitivity.lower_efficacy * sensitivity.elderly_relative_efficacy) | percent }} from age {{ elderly_age }}
  draw: maps.thresholds
  options: {allocations: [uniform, optimised], reduced_in_elderly: true, lower_efficacy: true}
  tables: *map_tables
  caption: Figure S2 with {{ "other efficacies" if changed("sensitivity.lower_efficacy", "sensitivity.elderly_relative_efficacy") else "the efficacies that its caption gives" }}.
  note: *r0
- id: figS03
  title: Coverage for herd immunity at {{ sensitivity.lower_efficacy | percent }} efficacy, uniform
  draw: maps.thresholds
  options: {allocations: [uniform], lower_efficacy: true}
  tables: *map_tables
  caption: The upper map of Figure 4, for {{ "a weaker" if sensitivity.lower_efficacy < efficacy else "another" }} vaccine.
  note: *r0
- id: figS04
  title: Coverage for herd immunity at {{ sensitivity.lower_efficacy | percent }} efficacy, optimised
  draw: maps.thresholds
  options: {allocations: [optimised], lower_efficacy: true}
  tables: *map_tables
  caption: The lower map of Figure 4, for {{ "a weaker" if sensitivity.lower_efficacy < efficacy else "another" }} vaccine.
  note: *r0
- id: figS05
  title: Outcomes against coverage, with silent cases {{ sensitivity.low_asymptomatic_infectiousness | percent }} as infectious
  draw: curves.curves
  options: {scenario: low_asymptomatic}
  tables: *curve_tables
  caption: &other_f As Figure 2, with transmission fitted again to the same R0.
  note: *efficacy
- id: figS06
  title: The best plans, with silent cases {{ sensitivity.low_asymptomatic_infectiousness | percent }} as infectious
  draw: plans.plans
  options: {scenario: low_asymptomatic}
  tables: *plan_tables
  caption: &other_plans As Figure 3, with transmission fitted again to the same R0. The ranges are solved, as in Figure 3.
  note: [*efficacy, *bands]
- id: figS07
  title: Outcomes against coverage, with silent cases {{ sensitivity.high_asymptomatic_infectiousness | percent }} as infectious
  draw: curves.curves
  options: {scenario: high_asymptomatic}
  tables: *curve_tables
  caption: *other_f
  note: *efficacy
- id: figS08
  title: The best plans, with silent cases {{ sensitivity.high_asymptomatic_infectiousness | percent }} as infectious
  draw: plans.plans
  options: {scenario: high_asymptomatic}
  tables: *plan_tables
  caption: *other_plans
  note: [*efficacy, *bands]
- id: figS09
  title: The best plans when only susceptibility varies with age (M2)
  draw: plans.plans
  options: {scenario: model_m2}
  tables: *plan_tables
  caption: *other_plans
  note: [*efficacy, *bands]
  inferred: &models The text cites S9 and S10 the other way round; we follow the captions and the equations. The authors' earlier runs of these models depart from the equations, and the printed figures may too.
- id: figS10
  title: The best plans when only the clinical fraction varies with age (M3)
  draw: plans.plans
  options: {scenario: model_m3}
  tables: *plan_tables
  caption: *other_plans
  note: [*efficacy, *bands]
  inferred: *models
- id: oldest_first
  title: How much of the best plan's benefit two plain rules achieve
  draw: curves.oldest_first
  tables: [optima]
  caption: >-
    The fall in each objective under oldest first and under uniform allocation, as a share of the fall under the best
    plan for the same stock. The vaccine blocks infection, at {{ efficacy | percent }} efficacy. The paper compares its
    plans with uniform allocation only.
  note: >-
    The vaccine blocks infection. Each dot is a country, and each line joins the medians; the two rules stand to either side of
    their coverage. At 100% the rule is as good as the best plan.
- id: table_readings
  title: What each correction changes, country by country
  draw: tables.reading_effects
  tables: [countries, reading_effects]
  caption: >-
    First the published reading: deaths per 100,000 with no vaccine and under the best plan for
    {{ coverages[0] | percent }} coverage, and the optimised threshold. Then the relative change when one error
    alone is corrected: infectiousness by the infector's age, protected people removed from the final size, South
    Korea's own population, a neighbour's contacts for Somalia, and the exact uniform threshold (with reduced efficacy
    in the old). The two that touch one country each stand beside its name.
