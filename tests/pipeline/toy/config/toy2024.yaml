# A made-up paper: the coverage that gives herd immunity in towns that mix evenly.
toy2024:
  efficacy: 0.8
  readings:
    published: {counts_efficacy: true}
    written: &written {counts_efficacy: false}
    corrected: *written
