name: CI

# On main, the release workflow calls this one and waits for it.
on:
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # Debian has the older versions of Lucene that the tests compare with.
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 21
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run
