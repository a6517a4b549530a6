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
    runs-on: ubuntu-24.04 # this image has conda, to install actionlint with, and Chromium
    timeout-minutes: 90 # a rate limit may take 40 of them
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # the benchmarks install the last release from the history
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: envs/lock.txt
      - uses: actions/cache/restore@v5
        if: github.event_name != 'schedule' # the monthly run downloads afresh
        with:
          path: data/cache
          key: originals-${{ hashFiles('data/sources.csv') }}-
          restore-keys: originals-${{ hashFiles('data/sources.csv') }}-
      - run: bash .ci/run
        env:
          CI_INPUTS: original
      - uses: actions/cache/save@v5
        if: always() # so that the next run goes on where a rate limit stopped this one
        with:
          path: data/cache
          key: originals-${{ hashFiles('data/sources.csv') }}-${{ github.run_id }}-${{ github.run_attempt }}
      - uses: actions/upload-artifact@v6
        if: always()
        with:
          name: report
          path: results/original/report
