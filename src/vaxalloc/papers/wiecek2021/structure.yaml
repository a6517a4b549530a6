# How each conclusion is tested in the campaign model. structure.py computes the effects.
method: >-
  Each effect is a median over the paper's three epidemics and its doses, efficacies or waits, with the high-income IFR.
  Smaller doses wane as fast as full ones.
  The paper itself says that it assumes no waning within its year.
own_assumptions: [lag_days, rollout, uptake]
expressed:
  w-small-doses-save:
    short: Highly effective half doses cut deaths by over 10%
    effect: The reduction in deaths from equally effective half doses, against full doses
    holds_above: 0.1
  w-wide-range:
    short: Small doses cut deaths by over 10% across efficacies
    effect: The reduction in deaths from half and quarter doses over the paper's range of efficacy, against full doses
    holds_above: 0.1
  w-delay-saves:
    short: Delaying second doses cuts deaths by over 10%
    effect: The reduction in deaths from delaying everyone's second dose, against the standard interval, if one dose is 80% effective
    holds_above: 0.1
    note: We use every second vaccination rate of the paper's.
    cause_of_gap: the campaign model's dose interval is fixed, where the paper's is exponentially distributed
  w-now-typically:
    short: A weaker vaccine now beats waiting
    effect: The reduction in deaths from starting now with a weaker vaccine, against waiting for the better one
not_expressed:
  w-small-doses-protect: It rests on trials of antibody levels, and on no epidemic model.
  w-costs-dwarfed: It is about the costs of trials, which no model has.
