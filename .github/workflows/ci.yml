name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      # The runner has the other tools. It sets CI, under which a test that lacks one fails.
      - run: sudo apt-get update && sudo apt-get install -y verilator
      - run: .ci/run
