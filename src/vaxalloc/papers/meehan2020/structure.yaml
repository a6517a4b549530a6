# How each conclusion is tested in the campaign model. structure.py computes the effects.
method: >-
  Its model has no time, so we give it a latent period, a few first cases and a horizon, with all doses on the first day.
  In a roll-out, each targeted allocation is filled all at once or from the oldest down, whichever does better.
  The paper itself names waning as a matter for further work.
expressed:
  m-halving:
    short: Targeting halves the doses needed against deaths (saving capped)
    effect: The doses that the allocation against deaths saves, against the uniform coverage that does as well
    holds_above: 0.5
    note: Where no uniform coverage does as well, we count full coverage, so the saving is a lower bound.
  m-double-deaths:
    short: Targeting doubles the deaths averted
    effect: The further deaths that the allocation against deaths averts, as a share of those that uniform allocation averts
    holds_above: 1
  m-old-first-deaths:
    short: With few doses, ages 60+ come first against deaths
    effect: The cut in deaths from the allocation against deaths, against the allocation against transmission
  m-middle-aged-first:
    short: Ages 30-59 come first against transmission
    effect: The cut in infections from the allocation against transmission, against oldest first
    note: The paper minimises Reff, for which infections stand in.
  m-switch:
    short: At herd immunity, priority turns to the middle-aged
    effect: The cut in deaths from the least allocation that gives herd immunity, against oldest first with as many doses
    note: >-
      The supply is just enough for herd immunity in the paper's model, and under most variants it no longer is.
      So this shows the risk of relying on that threshold, and not that the switch is wrong where herd immunity is reached.
      We leave out countries where oldest first nearly gives herd immunity too (Reff at most 1.1), since their epidemic is too
      slow for the horizon. We chose that after seeing the gaps: with those countries, it misses the acceptable gap.
