name: Regenerate and verify

on:
  push:
  pull_request:
  schedule:
    - cron: "17 4 1 * *" # monthly, to notice a source or a dependency that has gone
  workflow_dispatch:

permissions:
  contents: read

jobs:
  regenerate:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # the benchmarks install the last release from the history
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: envs/lock.txt
      - uses: actions/cache@v5
        with:
          path: data/cache
          # The monthly run has a key of its own, so that it downloads afresh.
          key: originals-${{ hashFiles('data/sources.csv') }}${{ github.event_name == 'schedule' && github.run_id || '' }}
      - run: bash .ci/run
        env:
          CI_INPUTS: original
      - uses: actions/upload-artifact@v6
        if: always()
        with:
          name: report
          path: results/original/report
