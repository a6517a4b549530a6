# How each conclusion is followed through other cases. It is judged by its checks in claims.yaml.
m-halving:
  short: Targeting halves the doses needed against deaths
  effect: Doses saved for the same fall in deaths
  measure: doses_saved_for_equal_effect
  of: {objective: deaths}
  decided_by: &deaths [deaths]
  counted_as: Counted if halved against deaths.
  stricter: {counted_as: Counted if halved for all three objectives at once.}
  note: &can >-
    The paper says "can" of each of three objectives, and one country is enough for that. A case counts here if it is so for
    deaths. It is so less often for hospitalisations, and seldom for transmission.
m-middle-aged-first:
  short: Ages 30-59 come first against transmission
  effect: Their lead in coverage
  measure: lead_with_few_doses
  of: {ages: [30, 59], objective: reff}
  unit: points
m-old-first-deaths:
  short: Ages 60+ come first for deaths and hospitalisations
  effect: Their lead in coverage against deaths
  measure: lead_with_few_doses
  of: {ages: [60, 120], objective: deaths}
  unit: points
  note: It does not apply where the first stock ends the epidemic.
m-switch:
  short: Priority turns from 60+ to ages 30-59 at herd immunity
  effect: The lead of ages 30-59 over 60+ at herd immunity
  measure: middle_aged_lead_at_threshold
  of: {where: null, scenario: baseline}
  unit: points
  note: >-
    A case counts if ages 60+ lead with the first stock and ages 30-59 at herd immunity, against deaths and hospitalisations.
    It does not apply where the first stock gives herd immunity, or none does.
m-double-deaths:
  short: Targeting doubles the deaths that a stock averts
  effect: Deaths averted, as a multiple of uniform allocation's
  measure: effectiveness
  of: {objective: deaths}
  unit: ""
  decided_by: *deaths
  counted_as: Counted if doubled against deaths.
  stricter: {counted_as: Counted if doubled for all three objectives at once.}
  note: *can
