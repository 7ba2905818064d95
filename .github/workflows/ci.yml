name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # Debian has the versions of Lucene that the tests compare with.
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run

  bench:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    strategy:
      fail-fast: false
      matrix:
        package: [automaton, patterns, terms, index, search]
    steps:
      - uses: actions/checkout@v4
      - run: bash .ci/install wpolish
      - run: npm run bench -- --filter=@termata/${{ matrix.package }}
      - uses: actions/upload-artifact@v4
        with:
          name: bench-${{ matrix.package }}
          path: bench-results
