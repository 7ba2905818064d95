name: Benchmarks

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  bench:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    strategy:
      fail-fast: false
      matrix:
        package: [automaton, patterns, terms, index, search, opensearch]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 21
      - run: bash .ci/install wpolish
      - run: npm run bench -- --filter=@termata/${{ matrix.package }}
      - uses: actions/upload-artifact@v4
        with:
          name: bench-${{ matrix.package }}
          path: bench-results
