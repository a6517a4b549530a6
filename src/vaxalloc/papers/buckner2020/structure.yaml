# How each conclusion is tested in the campaign model. structure.py computes the effects.
method: >-
  The Base scenario keeps its eight groups and its six months, in which waning has little time to act. Its three infectious stages
  become one, with the same mean generation interval. The paper vaccinates only susceptible people, so the campaign model gets
  enough doses to reach as many of them. The paper itself tries leaky vaccines in Appendix C.
own_assumptions: [rollout]
expressed:
  b-deaths-17:
    short: Prioritising cuts deaths by over 8%
    effect: The reduction in deaths under the optimal policy, against proportional allocation
    holds_above: &least 0.08 # The least gain over the paper's scenarios; Box 1.1
  b-gain-infections:
    short: Prioritising cuts life-years lost and infections by over 8%
    effect: >-
      The smaller of the reductions in years of life lost and in infections, each under its optimal policy, against proportional
      allocation
    holds_above: *least
  b-by-objective:
    short: Deaths and infections call for different policies
    effect: The smaller of the reductions in deaths and in infections, each under its optimal policy, against the other's policy
  b-older-essential:
    short: Older essential workers are worth targeting
    effect: The median reduction in a policy's objective, against spreading its doses for ages 40-59 evenly over those ages
    note: It covers the objectives whose policy favours those workers in the first three months.
  b-essential-first:
    short: Essential workers come first
    effect: The median reduction in a policy's objective, against reversing the order of its first three months
    note: It covers the objectives whose policy gives them over half of the first month's doses.
  b-sacrifices:
    short: Infections suffer most from pursuing another objective
    effect: The largest excess in infections under another objective's policy, less the largest in deaths or years of life lost
not_expressed:
  b-not-exhausted: &shape >-
    It describes the optimal monthly shares and names no comparator. The campaign model optimises a priority list, not monthly shares.
  b-never-targeted: *shape
  b-whiskers-widen: It describes near-optimal monthly shares, which the campaign model does not optimise.
  b-responsive: &moves It compares optimal monthly shares between scenarios, which the campaign model does not optimise.
  b-even-children: *moves
  b-8-23: It is a range over ten scenarios. We test only the Base scenario.
