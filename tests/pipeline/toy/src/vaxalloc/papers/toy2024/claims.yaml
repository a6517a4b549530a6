claims:
  - id: t-north
    kind: conclusion
    location: Abstract
    exhibit: fig01
    statement: The northern town needs 62.5% coverage.
    finding: We find {{ this.threshold("North") | percent(1) }}.
    control: {case: The southern town in its place, of: {town: South}}
    checks: [{measure: threshold, of: {town: North}, printed: 0.625, digit: 0.001, unit: percent}]
