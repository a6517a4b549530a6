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
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: envs/lock.txt
      - run: bash .ci/run
        env:
          CI_INPUTS: original
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: report
          path: results/original/report
