# Each conclusion's effect in the sensitivity analysis. It is judged by its checks in claims.yaml.
m-halving:
  short: Targeting halves the doses needed to avert deaths
  effect: Doses saved for the same reduction in deaths
  measure: doses_saved_for_equal_effect
  of: {objective: deaths}
  decided_by: &deaths [deaths]
  counted_as: A case counts if the doses are halved for deaths.
  stricter: {counted_as: A case counts if they are halved for all three objectives.}
  note: &can >-
    The paper says "can", for which one country is enough. This is less often true for hospitalisations than for deaths, and
    seldom for transmission.
m-middle-aged-first:
  short: Ages 30-59 come first to minimise transmission
  effect: Coverage at ages 30-59, less that of the next age group
  measure: lead_with_few_doses
  of: {ages: [30, 59], objective: reff}
  unit: points
m-old-first-deaths:
  short: Ages 60+ come first for deaths and hospitalisations
  effect: Coverage at ages 60+, less that of the next age group
  measure: lead_with_few_doses
  of: {ages: [60, 120], objective: deaths}
  unit: points
  note: The effect is for minimising deaths. It does not apply where the initial supply ends the epidemic.
m-switch:
  short: Priority switches to ages 30-59 at herd immunity
  effect: Coverage at ages 30-59 less that at 60+, at herd immunity
  measure: middle_aged_lead_at_threshold
  of: {where: null, scenario: baseline}
  unit: points
  note: >-
    A case counts if, for both deaths and hospitalisations, ages 60+ come first with the initial supply and ages 30-59 at the
    herd-immunity threshold. It does not apply where the initial supply gives herd immunity, or no supply does.
m-double-deaths:
  short: Targeting doubles the deaths averted
  effect: Deaths averted, as a multiple of uniform allocation's
  measure: effectiveness
  of: {objective: deaths}
  unit: ""
  decided_by: *deaths
  counted_as: A case counts if the effect is doubled for deaths.
  stricter: {counted_as: A case counts if it is doubled for all three objectives.}
  note: *can
