# How each conclusion is tested in the campaign model. structure.py computes the effects.
method: >-
  Base keeps its eight groups and its six months, in which waning has little time to act. Its three infectious stages
  become one, with the same mean generation interval. It doses only the susceptible, so the campaign model gets the doses
  that reach as many of them. The paper tries a leaky vaccine itself, in Appendix C, but not in Base.
own_assumptions: [rollout]
expressed:
  b-deaths-17:
    short: Prioritising cuts deaths by over 8%
    effect: The cut in deaths from the policy against deaths, against proportional allocation
    holds_above: &least 0.08 # The least gain over the paper's scenarios; Box 1.1
  b-gain-infections:
    short: Prioritising cuts life-years lost and infections by over 8%
    effect: The lesser of the cuts in years of life lost and in infections, each from its own policy, against proportional allocation
    holds_above: *least
  b-by-objective:
    short: Deaths and infections call for different policies
    effect: The lesser of the cuts in deaths and in infections, each from its own policy, against the other's
  b-older-essential:
    short: Older essential workers are worth targeting
    effect: The median cut in a policy's own objective, against sharing its doses for ages 40-59 evenly among them
    note: It covers the objectives whose policy favours those workers in the first three months.
  b-essential-first:
    short: Essential workers come first
    effect: The median cut in a policy's own objective, against giving its first three months in the opposite order
    note: It covers the objectives whose policy gives them over half of the first month's doses.
  b-sacrifices:
    short: Pursuing another objective costs most in infections
    effect: The largest excess in infections under another objective's policy, less the largest in deaths or years of life lost
not_expressed:
  b-not-exhausted: &shape >-
    It describes the optimal monthly shares and names no comparator. The campaign model's search orders a priority list, and cannot find those shares.
  b-never-targeted: *shape
  b-whiskers-widen: It describes the ranges of nearly optimal monthly shares, which the campaign model cannot search.
  b-responsive: &moves It is about how the optimal monthly shares move between scenarios, and the campaign model cannot find those shares.
  b-even-children: *moves
  b-8-23: It is a range over ten scenarios. We test only Base, whose gains are b-deaths-17 and b-gain-infections.
