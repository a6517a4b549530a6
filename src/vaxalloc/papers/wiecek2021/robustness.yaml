# How each conclusion is followed through other cases. It is judged by its checks in claims.yaml.
w-small-doses-protect:
  short: Small doses go with an efficacy above 90%
  effect: The efficacy that goes with a quarter dose
  measure: efficacy_of_dose
  of: {dose: 0.25, vaccine: Moderna}
  untouched_by: [countries, contacts]
  note: It rests on trials and on no epidemic model, so only the antibody curve can move it. It needs the original inputs.
w-small-doses-save:
  short: Highly effective small doses always save over 10%
  effect: The cut in deaths from half doses at 95% efficacy
  measure: cut
  of: {figure: 6, x: 0.5, efficacy: 0.95, outcome: deaths}
  note: It needs a cut of over a tenth in both outcomes and all three epidemics.
w-wide-range:
  short: Small doses mostly save over 10%, at 50-95% efficacy
  effect: The median cut in deaths over doses and efficacies
  measure: cut
  of: {figure: 6, x: [0.5, 0.25], outcome: deaths}
  note: >-
    A case counts if half and quarter doses cut infections, and also deaths, by over a tenth in most combinations of epidemic
    and efficacy from 50% to 95%.
w-delay-saves:
  short: Delaying second doses typically cuts deaths by over 10%
  effect: The median cut in deaths, if one dose is 80% effective
  measure: cut_by_delay
  of: {outcome: deaths, efficacy: 0.8}
  decided_by: [for several]
  counted_as: Counted without its exceptions.
  stricter: {counted_as: Counted only where it also fails for some vaccine.}
  note: >-
    A case counts if the median cut over the paper's epidemics and rates is over a tenth, both when one dose is 80% effective and
    when it is 90%. That delaying may also help at 50%, against the paper's "not for all", is a larger benefit and no failure.
w-now-typically:
  short: A weaker vaccine now mostly beats waiting
  effect: The median cut in deaths against waiting
  measure: cut
  of: {figure: 10, x: [1, 2, 3, 4, 5, 6], efficacy: [0.5, 0.6, 0.7, 0.8, 0.9], outcome: deaths}
  note: A case counts if starting now means fewer deaths in most combinations of epidemic, wait and efficacy.
