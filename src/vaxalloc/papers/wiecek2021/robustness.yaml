# Each conclusion's effect in the sensitivity analysis. It is judged by its checks in claims.yaml.
w-small-doses-protect:
  short: Small doses have a predicted efficacy above 90%
  effect: The predicted efficacy of a quarter dose
  measure: efficacy_of_dose
  of: {dose: 0.25, vaccine: Moderna}
  untouched_by: [countries, contacts]
  note: It rests on trial data, which need the original inputs, so only the curve of efficacy against antibody level can change it.
w-small-doses-save:
  short: Highly effective small doses always avert over 10%
  effect: The reduction in deaths from half doses at 95% efficacy
  measure: cut
  of: {figure: 6, x: 0.5, efficacy: 0.95, outcome: deaths}
  note: A case counts if infections and deaths both fall by over 10% in all three epidemics.
w-wide-range:
  short: Small doses mostly avert over 10%, at 50-95% efficacy
  effect: The median reduction in deaths over doses and efficacies
  measure: cut
  of: {figure: 6, x: [0.5, 0.25], outcome: deaths}
  note: >-
    A case counts if half and quarter doses reduce both infections and deaths by over 10% in most combinations of epidemic and
    efficacy.
w-delay-saves:
  short: Delaying second doses typically cuts deaths by over 10%
  effect: The median reduction in deaths, if one dose is 80% effective
  measure: cut_by_delay
  of: {outcome: deaths, efficacy: 0.8}
  decided_by: [substantial for several vaccines]
  counted_as: A case counts if deaths fall by over 10%.
  stricter: {counted_as: A case counts only if some vaccine also gains little.}
  note: >-
    The median over the paper's epidemics and vaccination rates must exceed 10% whether one dose is 80% or 90% effective. The
    paper adds "not for all" vaccines, but we do not count a wider benefit as a failure.
w-now-typically:
  short: A weaker vaccine now mostly beats waiting
  effect: The median reduction in deaths relative to waiting
  measure: cut
  of: {figure: 10, x: [1, 2, 3, 4, 5, 6], efficacy: [0.5, 0.6, 0.7, 0.8, 0.9], outcome: deaths}
  note: A case counts if starting now means fewer deaths in most combinations of epidemic, wait and efficacy.
