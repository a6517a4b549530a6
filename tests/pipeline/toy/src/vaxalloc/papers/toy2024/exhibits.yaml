- id: fig01
  title: Coverage for herd immunity
  draw: bars.thresholds
  tables: [thresholds]
  caption: With a vaccine of {{ efficacy | percent }} efficacy.
