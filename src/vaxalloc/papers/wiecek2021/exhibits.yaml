# Our captions, in the paper's order. Text in braces is filled in from the run's settings; see plotting/captions.py.
- id: fig01
  title: Efficacy against antibody level
  draw: evidence.neutralisation
  options:
    label_offsets: {AstraZeneca: [5, -9], Moderna: [3, -12], Novavax: [-0.1, 8], J&J: [5, -9], Covaxin: [-5, 5], Pfizer: [-6, -1], Convalescent: [-5, 0], CoronaVac: [16, -9]}
  tables: [neutralisation_curve, alternative_doses]
  caption: >-
    The model of Khoury et al. 2021, refitted by maximum likelihood to their trials, which do not include Covaxin. The confidence
    band is pointwise, by the delta method. Other doses are placed on the curve by their antibody level, and the lower panel joins
    each to its vaccine's standard dose. The levels come from a file of the authors' that may postdate the paper.
  note: &normalisation >-
    Older adults' levels appear to be relative to the standard dose at their own age, not in younger adults as the paper's caption
    says. Their efficacy may thus be overstated.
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
  caption: >-
    The flows that we solve, in each age group. γ′ and γ″ are the rates of leaving E and I, and a tilde marks a compartment's share
    of those who can be vaccinated.
  note: &symbols >-
    S susceptible, E exposed, I infectious, R recovered, D dead, P protected by the vaccine, N vaccinated but unprotected;
    λ force of infection, p IFR, e efficacy, δ vaccination rate.
  inferred: &diagram The placing of the boxes is ours.
- id: fig03
  title: Vaccination and infections over time
  draw: courses.epidemics
  tables: [trajectories]
  caption: >-
    Adults are vaccinated oldest first, with {{ efficacy | percent }} efficacy, up to {{ uptake | percent }} of each age group.
  note: >-
    Each epidemic has its own vertical scale.
    {% if readings[reading].seeding == "split" %}As in the authors' code, the initial prevalence is lower than the paper states.{% endif %}
- id: fig04
  title: The benefit of vaccinating faster
  draw: benefits.faster
  tables: [burdens]
  caption: The burden over the whole simulation (above), and the share of it that vaccination averts (below).
  note: &vaccine Adults are vaccinated oldest first, with {{ efficacy | percent }} efficacy.
- id: fig05
  title: The benefit of starting earlier
  draw: benefits.later_starts
  tables: [later_starts, later_start_curve]
  caption: >-
    The share of the remaining burden that a campaign averts, by its start date. The paper says that this is the fast-growth
    epidemic; {% if changed("later_start.r0", "later_start.seed") %}here it has R0 = {{ later_start.r0 | g }} and an initial prevalence of
    {{ later_start.seed | percent }}{% else %}the authors ran one with R0 = {{ later_start.r0 | g }} and a lower initial prevalence, as we do{% endif %}.
    The CSV file also gives the share of the whole epidemic's burden, which is far smaller for late starts.
  note: >-
    Shares are of the burden that remains when the campaign starts, which the paper's caption does not say. The epidemic
    (R0 = {{ later_start.r0 | g }}) is not the paper's fast-growth one.
- id: fig06
  title: Smaller doses against full doses
  draw: heat_maps.ratios
  options: &fractional {figure: 6, x_axis: dose, y_label: Efficacy of smaller dose (%), alternative: smaller doses, comparator: full doses}
  tables: [tiles]
  caption: >-
    Each cell is the burden with smaller doses divided by the burden with full doses. Colours follow the unrounded ratio.
  inferred: &third '{{ "We added the column for a third of a dose, which the text quotes." if not changed("dose_fractions") }}'
  note:
    - &doses >-
      Full doses ({{ efficacy | percent }} efficacy) reach {{ rate | percent }} of people a day, and smaller doses proportionally more.
    - &ratio The paper's caption calls these ratios of burden averted; they are ratios of burden.
- id: fig07
  title: The two-dose model
  draw: evidence.flows
  options:
    model: two_doses
    places: {S: [0, 0.9], E: [3.0, 0], I: [5.4, 0], D: [7.6, 0], R: [7.6, 4.9], N1: [2.4, 2.3], P1: [1.6, 4.9], N2: [5.6, 1.7], P2: [5.6, 3.7]}
    arrows: {P1>N2: [0, 0.3], N1>P2: [0, 0.75]}
  tables: [flows]
  caption: >-
    Figure 2 with two doses. A second dose
    {{ "decides protection afresh" if readings[reading].second_dose == "redraws" else "can only add protection, unlike in the paper" }}, and is given
    even after first doses have moved on to a younger age group.
  note:
    - *symbols
    - >-
      Subscripts count doses{% if readings[reading].second_dose == "adds" %}; c = (e₂ − e₁) / (1 − e₁){% endif %}.
  inferred: *diagram
- id: fig08
  title: Protection under three second-dose policies
  draw: courses.two_doses
  tables: [two_dose_curves]
  caption: >-
    Under SDF, {{ rate | percent }} of the population get a first dose each day. The other policies' rates are matched to it, so that
    all three use doses about equally fast.
  note: >-
    Slow-growth epidemic, {{ two_doses.first_dose_efficacy | percent }} efficacy after one dose.
    {% if readings[reading].eligibility == "smooth" %}As in the authors' code, coverage overshoots the stated uptake of {{ uptake | percent }}.{% endif %}
- id: fig09
  title: Delaying second doses against not delaying
  draw: heat_maps.best_policies
  tables: [tiles]
  caption: >-
    Each cell is the lowest burden under any policy that delays second doses, divided by the burden under second doses first.
    Its colour shows the best of all policies, and a tie goes to the one that delays least.
  note: ["Below 1, delaying is better.", *ratio]
- id: fig10
  title: A less effective vaccine now, or waiting
  draw: heat_maps.ratios
  options: {figure: 10, x_axis: months, y_label: Efficacy of first vaccine (%), alternative: starting now, comparator: waiting}
  tables: [tiles]
  caption: >-
    Each cell is the burden with the less effective vaccine alone, divided by the burden when waiting for the better one.
    Colours follow the unrounded ratio.
  inferred: &top_row >-
    {{ "We added the top row, as the authors did in their later version." if not changed("efficacies") }}
  note:
    - &waiting >-
      The better vaccine has {{ efficacy | percent }} efficacy, and either reaches {{ rate | percent }} of people a day.
    - *ratio
- id: fig11
  title: The two-vaccine model
  draw: evidence.flows
  options:
    model: two_vaccines
    places: {S: [0, 1.6], E: [3.2, 1.6], I: [5.0, 1.6], R: [7.0, 1.6], D: [5.0, 0], N1: [2.2, 3.0], N2: [2.2, 0], P1: [3.5, 5.0], P2: [3.5, -1.9]}
    arrows: {S>P1: [-0.25, 0.55], S>P2: [0.25, 0.55], R>P2: [-0.25, 0.45], R>P1: [0.25, 0.45]}
  tables: [flows]
  caption: Figure 2 with two vaccines. The second replaces the first when it arrives, and nobody is vaccinated twice.
  note: [*symbols, Subscripts number the vaccines.]
  inferred: *diagram
- id: fig12
  title: Vaccinating faster, by national income
  draw: benefits.by_income
  tables: [burdens]
  caption: The lower row of Figure 4, with low-income countries added.
  note: [*vaccine, Low-income countries differ only in age distribution and IFR.]
- id: fig13
  title: The epidemic in each age group
  draw: courses.cohorts
  tables: [cohort_curves]
  caption: Adults are vaccinated oldest first, so the older groups' infections fall sooner.
  note: >-
    The slow-growth epidemic, vaccinating 1/{{ cohort_figure_days }} of the population a
    day{{ ", as the authors did; their caption gives 0.25%" if not changed("cohort_figure_days") }}.
  inferred: Our axis counts days, where the authors' shows dates from 1 January.
- id: fig14
  title: Break-even speed-up for smaller doses
  draw: heat_maps.speed_ups
  tables: [tiles]
  caption: >-
    Each cell is the smallest factor, on a grid up to {{ speed_ups[-1].last | g }}, by which vaccination with smaller doses must speed up
    for the burden to be no greater than with full doses.
  note: Full doses have {{ efficacy | percent }} efficacy. Each speed-up is rounded up to the next one that was tried.
- id: fig15
  title: Starting now and switching, or waiting
  draw: heat_maps.ratios
  options: {figure: 15, x_axis: months, y_label: Efficacy of first vaccine (%), alternative: starting now and switching, comparator: waiting}
  tables: [tiles]
  caption: >-
    Each cell is the burden when starting with the less effective vaccine and switching to the better one, divided by the burden when
    waiting for it. Colours follow the unrounded ratio.
  inferred: *top_row
  note: [*waiting, *ratio]
- id: fig16
  title: Burden averted by second-dose policies
  draw: benefits.second_dose_policies
  tables: [two_doses]
  caption: >-
    The share of the burden that each of three policies averts relative to no vaccination, as the paper's caption defines it, for two
    efficacies of the first dose. Figure 9 compares the same simulations with each other, and shows small differences better.
  inferred: >-
    {{ "The authors' files have two versions, with different ranges of rates; we use the wider." if not changed("rates") }}
  note: Each bar is relative to no vaccination. The three policies use doses about equally fast.
- id: fig17
  title: Smaller doses in low-income countries
  draw: heat_maps.ratios
  options: {<<: *fractional, figure: 17}
  tables: [tiles]
  caption: Figure 6 for low-income countries. Each cell is the burden with smaller doses divided by the burden with full doses.
  inferred: *third
  note: [*doses, Only the age distribution and the IFR differ from Figure 6.]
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
    Our copy of the paper lacks this table, so we rebuilt it from the points of Figure 1, and the original may have other columns.
    Predicted efficacy comes from our fit of the curve.
  note: *normalisation
  inferred: The whole table is rebuilt; the raw titres are not available.
  needs_original: *trials
- id: table3
  title: Model parameters
  draw: tables.parameters
  tables: [scenarios, cohorts, trajectories]
  caption: >-
    The paper says that q is fitted to R0, but its values match the effective reproduction number at the initial immunity.
    We added the low-income IFR, the initial immunity and the initial prevalence.
- id: conventions
  title: Where the gap between code and text arises
  draw: benefits.conventions
  tables: [conventions]
  caption: >-
    The top bar is the specification as implemented in the authors' code, and the bottom bar is the specification as described in
    the paper. Each bar between them changes one assumption from the first to the second.
    {% if not changed("readings") %}The code multiplies the stated initial prevalence by half the susceptible share. It also opens and closes
    each age group's eligibility gradually, and counts onsets of infectiousness in place of infections.{% endif %}
  note: >-
    Each middle bar changes one assumption of the code to match the text{{ ", which states a higher initial prevalence" if not changed("readings") }}.
    Orange marks the largest effect. {{ rate | percent }} of people are vaccinated a day.
- id: table_dose_matching
  title: Matched rates of first doses (footnote 29)
  draw: tables.dose_matching
  tables: [dose_matching]
  caption: >-
    For each rate of first doses under second doses first (SDF), the rate at which each other policy uses doses most nearly as fast.
    A rate is 1/L a day, and we try every whole L from a quarter of SDF's up to SDF's own.
- id: table_static_doses
  title: The best dose sizes before an epidemic (footnote 26)
  draw: tables.static_doses
  tables: [static_doses]
  caption: >-
    Full doses for {{ static_doses.supply | percent }} of adults, given oldest first, split evenly, or split by age.
    Each cell gives an age group's coverage and its dose, as a share of the full dose.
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
