# Our captions, in the paper's order. Text in braces is filled in from the run's settings; see plotting/captions.py.
- id: fig01
  title: Efficacy against neutralising antibodies, with other dose sizes
  draw: evidence.neutralisation
  options:
    label_offsets: {AstraZeneca: [5, -9], Moderna: [5, -12], Novavax: [-2, 7], J&J: [5, -9], Covaxin: [-5, 5], Pfizer: [-5, 6]}
  tables: [neutralisation_curve, alternative_doses]
  caption: >-
    The model of Khoury et al. 2021, fitted here by maximum likelihood to the case counts of their trials, with a
    pointwise confidence band by the delta method. Other doses are placed on the curve by their measured antibody
    level. Covaxin is plotted but is not among the fitted trials.
  note: Below, each other dose is joined to its vaccine's standard dose. Its efficacy is read off the curve, not measured.
  inferred: The layout follows the caption alone.
  needs_original: &trials It needs the trial counts and antibody levels, which are among the original files.
- id: fig02
  title: The basic model
  draw: evidence.flows
  options:
    model: basic
    places: {S: [0, 1.7], E: [2.2, 1.7], I: [4.0, 1.7], R: [6.0, 1.7], D: [4.0, 0], N: [2.2, 0], P: [3.0, 3.2]}
    arrows: {}
  tables: [flows]
  caption: Drawn from the flows that the engine solves. Each age cohort has its own compartments.
  note: &symbols >-
    S susceptible, E exposed, I infectious, R recovered, D dead, P vaccinated and protected, N vaccinated but not protected.
    λ is the force of infection, γ′ and γ″ the rates of leaving E and I, p the fatality, e the efficacy and δ the doses a day.
    A tilde marks a compartment's share of those who can get a dose.
  inferred: &diagram The placing of the boxes is ours.
- id: fig03
  title: Vaccinations and infections over time
  draw: courses.epidemics
  tables: [trajectories]
  caption: >-
    Adults are vaccinated oldest first, with {{ efficacy | percent }} efficacy, until {{ uptake | percent }} of a
    cohort is reached. Each epidemic has its own vertical scale.
  note:
    - &epidemics >-
      The epidemics start at Reff {{ scenarios.slow_decrease.reproduction_number | g }} (slow decrease), {{
      scenarios.slow_growth.reproduction_number | g }} (slow growth) and {{ scenarios.fast_growth.reproduction_number | g }}
      (fast growth).
- id: fig04
  title: The benefit of vaccinating faster
  draw: benefits.faster
  tables: [burdens]
  caption: The burden over the whole run (above) and the share of it averted (below), at {{ efficacy | percent }} efficacy.
  note: [*epidemics]
- id: fig05
  title: The benefit of starting earlier
  draw: benefits.later_starts
  tables: [later_starts, later_start_curve]
  caption: >-
    The share of the burden still to come that a campaign averts, by its start. The text says this is the
    fast-growing epidemic; {% if changed("later_start.r0", "later_start.seed") %}here it has R0 = {{ later_start.r0 | g }} and a seed of
    {{ later_start.seed | percent }}{% else %}the authors ran one with R0 = {{ later_start.r0 | g }} and a smaller seed, as here{% endif %}. The
    table also gives the share of the whole epidemic's burden, which is far smaller for late starts.
  note:
    - >-
      The epidemic has an R0 of {{ later_start.r0 | g }}. Shares are of the burden still to come when the campaign starts,
      not of the whole epidemic's.
- id: fig06
  title: Smaller doses against full doses
  draw: heat_maps.ratios
  options: &fractional {figure: 6, x_axis: dose, y_label: Efficacy of the smaller dose (%), alternative: smaller doses, status_quo: full doses}
  tables: [tiles]
  caption: >-
    Each tile is the burden with smaller doses, given proportionally faster, over the burden with full doses of
    {{ efficacy | percent }} efficacy at {{ rate | percent }} of the population a day. The paper's caption calls it a
    ratio of burdens averted, which it is not.
  inferred: '{{ "The column for a third of a dose is added, because the text quotes it." if not changed("dose_fractions") }}'
  note:
    - &doses >-
      Full doses are {{ efficacy | percent }} effective and reach {{ rate | percent }} of the population a day; smaller ones
      go proportionally faster.
      {{ "We added the column for a third of a dose, which the paper quotes but does not draw." if not changed("dose_fractions") }}
    - *epidemics
    - &rounding >-
      Colours follow the unrounded ratio.
    - &ratio >-
      The paper's caption calls the tiles ratios of burdens averted; they are ratios of burdens.
- id: fig07
  title: The two-dose model
  draw: evidence.flows
  options:
    model: two_doses
    places: {S: [0, 0.9], E: [3.0, 0], I: [5.4, 0], D: [7.6, 0], R: [7.6, 4.9], N1: [2.4, 2.3], P1: [1.6, 4.9], N2: [5.6, 1.7], P2: [5.6, 3.7]}
    arrows: {P1>N2: [0, 0.3], N1>P2: [0, 0.75]}
  tables: [flows]
  caption: >-
    Drawn from the flows that the engine solves. A second dose
    {{ "draws protection afresh" if readings[reading].second_dose == "redraws" else "only adds protection" }}, and is given whether or not
    the cohort is still open.
  note:
    - *symbols
    - >-
      Subscripts count doses.
      {% if readings[reading].second_dose == "adds" %}Unlike in the paper, nobody loses protection; c = (e₂ − e₁) / (1 − e₁).{% endif %}
  inferred: *diagram
- id: fig08
  title: Protection and doses under three second-dose policies
  draw: courses.two_doses
  tables: [two_dose_curves]
  caption: >-
    The slow-growing epidemic, with {{ two_doses.first_dose_efficacy | percent }} efficacy after one dose and
    {{ rate | percent }} of the population a day getting first doses under SDF. The other policies' rates are matched
    so that they use doses as fast.
  note: >-
    The slow-growing epidemic, with {{ two_doses.first_dose_efficacy | percent }} efficacy after one dose. With second doses
    first, {{ rate | percent }} of the population get a first dose each day.
    {% if readings[reading].eligibility == "smooth" %}As in the authors' code, first doses slow down and do not stop at the uptake limit, so they pass it.{% endif %}
- id: fig09
  title: The best way of delaying second doses against second doses first
  draw: heat_maps.best_policies
  tables: [tiles]
  caption: >-
    Each tile is the least burden among first doses first and the hybrids, over the burden under second doses first;
    it is not a ratio of burdens averted. Colour gives the best of all policies, with ties going to the one that
    delays least.
  note:
    - >-
      Each number is the burden under the best policy that delays second doses, divided by the burden under second doses
      first. Below 1, delaying helps.
    - *epidemics
- id: fig10
  title: A weaker vaccine now against waiting for a better one
  draw: heat_maps.ratios
  options: {figure: 10, x_axis: months, y_label: Efficacy of the first vaccine (%), alternative: starting now, status_quo: waiting}
  tables: [tiles]
  caption: >-
    Each tile is the burden with the weaker vaccine alone over the burden when waiting for one of
    {{ efficacy | percent }} efficacy, both at {{ rate | percent }} a day. It is not a ratio of burdens averted.
  inferred: &top_row >-
    {{ "The top row is added, as in the authors' later version." if not changed("efficacies") }}
  note:
    - &waiting >-
      The better vaccine is {{ efficacy | percent }} effective, and each reaches {{ rate | percent }} of the population a
      day. {{ "We added the top row to those that the paper draws." if not changed("efficacies") }}
    - *epidemics
    - *rounding
    - *ratio
- id: fig11
  title: The two-vaccine model
  draw: evidence.flows
  options:
    model: two_vaccines
    places: {S: [0, 1.6], E: [3.2, 1.6], I: [5.0, 1.6], R: [7.0, 1.6], D: [5.0, 0], N1: [2.2, 3.0], N2: [2.2, 0], P1: [3.5, 5.0], P2: [3.5, -1.9]}
    arrows: {S>P1: [-0.25, 0.55], S>P2: [0.25, 0.55], R>P2: [-0.25, 0.45], R>P1: [0.25, 0.45]}
  tables: [flows]
  caption: Drawn from the flows that the engine solves. The second vaccine replaces the first when it arrives, and nobody is vaccinated twice.
  note: [*symbols, "Subscript 1 is the first vaccine, and 2 the one that replaces it."]
  inferred: *diagram
- id: fig12
  title: The benefit of vaccinating faster, by national income
  draw: benefits.by_income
  tables: [burdens]
  caption: The lower row of Figure 4, with low-income countries' ages and fatality added. Contacts and transmission are unchanged.
  note: [*epidemics]
- id: fig13
  title: The epidemic in each age cohort
  draw: courses.cohorts
  tables: [cohort_curves]
  caption: >-
    The slow-growing epidemic, vaccinating 1/{{ cohort_figure_days }} of the population a
    day{{ ", as the authors did; their caption gives the base rate" if not changed("cohort_figure_days") }}.
  note: The slow-growing epidemic, with 1/{{ cohort_figure_days }} of the population vaccinated a day, oldest first.
  inferred: The axis counts days; the authors' shows a calendar from 1 January.
- id: fig14
  title: The speed-up at which a smaller dose does as well as the full dose
  draw: heat_maps.speed_ups
  tables: [tiles]
  caption: >-
    Each tile is the least factor, on a grid up to {{ speed_ups[-1].last | g }}, by which vaccination must speed up for
    the burden to be no greater than with full doses.
  note:
    - >-
      Each number is how many times as fast smaller doses must be given to do as well as full ones, which are
      {{ efficacy | percent }} effective. It is rounded up to the next speed-up that was tried.
    - *epidemics
- id: fig15
  title: Starting now and switching, against waiting
  draw: heat_maps.ratios
  options: {figure: 15, x_axis: months, y_label: Efficacy of the first vaccine (%), alternative: switching, status_quo: waiting}
  tables: [tiles]
  caption: >-
    Each tile is the burden when starting with the weaker vaccine and switching, over the burden when waiting. It is
    not a ratio of burdens averted.
  inferred: *top_row
  note: [*waiting, *epidemics, *rounding, *ratio]
- id: fig16
  title: Burden averted under three second-dose policies
  draw: benefits.second_dose_policies
  tables: [two_doses]
  caption: >-
    The runs of Figure 9, each against no vaccine, for two efficacies of the first dose. The delaying policies are
    drawn as differences from second doses first, which on a scale of 0 to 100 would not show.
  inferred: >-
    {{ "The authors' files have two versions, with different ranges of rates; we use the wider." if not changed("rates") }}
  note:
    - >-
      Above zero, delaying second doses averts more than giving them first.
      {{ "The authors' files have two ranges of rates; we show the wider." if not changed("rates") }}
    - *epidemics
- id: fig17
  title: Smaller doses against full doses, in low-income countries
  draw: heat_maps.ratios
  options: {<<: *fractional, figure: 17}
  tables: [tiles]
  caption: Figure 6 with low-income countries' ages and fatality. Each tile is the burden with smaller doses over the burden with full doses.
  note: [*doses, *epidemics, *rounding]
- id: table1
  title: Clinical trials of dose sizes and intervals
  draw: tables.trials
  remark: is transcribed
  caption: >-
    Facts from the paper's survey of the literature; nothing here is computed, or checked against the registry.
    First-dose results are immune responses measured at least three weeks after one dose. The NVX-CoV2373 arms ran
    with and without an adjuvant.
  options:
    columns:
      {vaccine: Vaccine, phase: Phase, posted: Posted, first_dose_results: Results after one dose, doses: Doses,
       interval_days: Interval (days), arms: Arms, ages: Age (years), participants: Participants, registry_id: Registry number}
    rows:
      - [ChAdOx1 nCoV-19, 1/2, "2020-03-27", "yes", 2, "28, 56", "1 × 5·10¹⁰; 2 × 5·10¹⁰; 5·10¹⁰ then 2.2·10¹⁰; 5·10¹⁰ then 3.5-6.5·10¹⁰ viral particles", 18-55, "1090", NCT04324606]
      - [ChAdOx1 nCoV-19, 1/2, "2020-06-23", "no", 2, "28", "2 × 5-7.5·10¹⁰ viral particles", 18-65, "2130", NCT04444674]
      - [ChAdOx1 nCoV-19, 2/3, "2020-05-26", "yes", 2, 28-42, "1 × 5·10¹⁰; 2 × 3.5-6.5·10¹⁰; 5·10¹⁰ then 2.2·10¹⁰; 5·10¹⁰ then 3.5-6.5·10¹⁰ viral particles", 18-70+, "12390", NCT04400838]
      - [ChAdOx1 nCoV-19, "3", "2020-09-02", "yes", 2, 28-84, "1 × 5·10¹⁰; 5·10¹⁰ (printed as 5-10) then 3.5-6.5·10¹⁰ viral particles", 18+, "10300", NCT04536051]
      - [JNJ-78436735, "1", "2020-06-18", "yes", 1, "", "1 × 5·10¹⁰; 1 × 1·10¹¹ viral particles", 18-55, "25", NCT04436276]
      - [JNJ-78436735, 1/2a, "2020-06-18", "yes", 2, "56", "1 × 5·10¹⁰; 2 × 5·10¹⁰; 1 × 1·10¹¹; 2 × 1·10¹¹ viral particles", "18-55, 65+", "1085", NCT04436276]
      - [JNJ-78436735, "3", "2020-08-10", "yes", 1, "", "1 × 5·10¹⁰ viral particles", 18+, "44325", NCT04505722]
      - [mRNA-1273, "1", "2020-02-25", "no", 2, "28", "2 × 25, 50, 100 or 250 µg", 18+, "120", NCT04283461]
      - [mRNA-1273, 2a, "2020-05-28", "no", 2, "28", "2 × 50 or 100 µg", 18+, "660", NCT04405076]
      - [NVX-CoV2373, 1/2, "2020-04-30", "yes", 2, "21", "2 × 5; 2 × 25; 5 then 25 µg", "18-59; 18-84", "131; 1500", NCT04368988]
      - [BNT162b2, "1", "2020-04-20", "no", 2, "21", "2 × 10, 20, 30 or 100 µg", "18-55, 65-85", "195", NCT04368728]
      - [BNT162b2, 2/3, "2020-04-20", "no", 2, "21", "30 µg", "12-15, 16-55, 55+", "43548", NCT04368728]
- id: table2
  title: Antibody levels and predicted efficacy of other dose sizes (rebuilt)
  draw: tables.other_doses
  remark: is rebuilt unseen, since our copy lacks it
  tables: [alternative_doses]
  caption: >-
    Our copy of the paper lacks this table, so it is rebuilt from the points of Figure 1 and may have other columns.
    Dose is a multiple of the standard dose, level is relative to convalescents, and curve efficacy comes from our fit.
  inferred: The whole table is rebuilt; the raw titres are not available.
  needs_original: *trials
- id: table3
  title: Model parameters
  draw: tables.parameters
  tables: [scenarios, cohorts, trajectories]
  caption: >-
    The values used. The paper says that q matches R0; it matches the effective number at the initial immunity.
    Low-income fatality, immunity and the seeds are added.
- id: conventions
  title: Where the gap between the published and the written reading comes from
  draw: benefits.conventions
  tables: [conventions]
  caption: >-
    The share of the burden averted at {{ rate | percent }} a day, with one convention at a time changed from what the
    authors computed to what the paper says.
  note:
    - >-
      {{ rate | percent }} of the population is vaccinated a day. Dotted lines mark the published values.
    - *epidemics
- id: table_dose_matching
  title: Matched rates of first doses (footnote 29)
  draw: tables.dose_matching
  tables: [dose_matching]
  caption: >-
    For each status-quo rate and policy, the whole number L for which first doses at 1/L a day use doses most nearly
    as second doses first does. Every L from a quarter of the status quo's up to it is tried.
- id: table_static_doses
  title: The best dose sizes before an epidemic (footnote 26)
  draw: tables.static_doses
  tables: [static_doses]
  caption: >-
    Full doses for {{ static_doses.supply | percent }} of adults, given oldest first, split evenly, or split by age.
    Each age's cell has the share that is vaccinated, and the part of a full dose that they get.
    The paper does not describe this model{{ "; its settings are the authors'" if not changed("static_doses") }}.
- id: table_peer_reviewed
  title: "Table 1 of the later, peer-reviewed version (PNAS 2022): deaths averted by smaller doses"
  draw: tables.peer_reviewed
  tables: [peer_reviewed_table1]
  caption: >-
    The printed numbers are from Więcek et al., PNAS 2022;119(8):e2116932119. The working paper that we audit has no such table, so they
    are not counted among its claims. Each range runs over the three epidemics, and is against full doses at {{ rate | percent }} a day.
    Ours come from the working paper's model as implemented, whichever specification the other tables show, and agree if they round to
    the printed percent. Efficacy is read off the antibody curve in the authors' repository, and stays at its lowest point for the last
    four rows, which lie below it. The last column uses our fit (Figure 1), which goes on falling.
  needs_original: *trials
