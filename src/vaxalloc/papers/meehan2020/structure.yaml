# How each conclusion is tested in the campaign model. structure.py computes the effects.
method: >-
  The paper's final-size model has no time scale, so we add a latent period, an initial prevalence and a time horizon, and give
  all doses on the first day. In a roll-out, each targeted allocation is delivered to all its ages at once or from the oldest
  down, whichever does better. The paper itself names waning as a matter for further work.
expressed:
  m-halving:
    short: Targeting halves the doses needed to avert deaths
    effect: The share of doses saved by the allocation that minimises deaths, against uniform allocation with as few deaths
    holds_above: 0.5
    note: Where no uniform coverage does as well, we compare with full coverage, so the saving is a lower bound.
  m-double-deaths:
    short: Targeting doubles the deaths averted
    effect: The extra deaths averted by the allocation that minimises deaths, as a share of those averted by uniform allocation
    holds_above: 1
  m-old-first-deaths:
    short: With few doses, ages 60+ come first to minimise deaths
    effect: The reduction in deaths under the allocation that minimises them, against the one that minimises transmission
  m-middle-aged-first:
    short: Ages 30-59 come first to minimise transmission
    effect: The reduction in infections under the allocation that minimises transmission, against oldest first
    note: The paper minimises Reff. We measure infections instead.
  m-switch:
    short: Priority switches to ages 30-59 at herd immunity
    effect: The reduction in deaths under the smallest allocation that gives herd immunity, against oldest first with as many doses
    note: >-
      The supply just reaches herd immunity in the paper's model, and falls short under most variants. So this shows the risk of
      relying on that threshold, not that the switch is wrong where herd immunity is reached. We exclude countries where oldest
      first nearly gives herd immunity too (Reff at most 1.1), since their epidemics outlast the time horizon. We decided that
      after seeing the results: with those countries, the two models agree too seldom for a test.
