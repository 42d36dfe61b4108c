name: Prune the corpus and measure coverage
on:
  schedule:
    - cron: "17 7 * * *" # after the nightly fuzzing
  workflow_dispatch:
permissions:
  actions: read # the corpus is an artifact of earlier runs
  contents: read
concurrency: corpus

jobs:
  upkeep:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        include:
          - mode: prune
            sanitizer: address
          - mode: coverage
            sanitizer: coverage
    steps:
      # The actions read base_os_version from this checkout, before they make their own.
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: google/clusterfuzzlite/actions/build_fuzzers@v1
        with:
          language: c
          sanitizer: ${{ matrix.sanitizer }}
          github-token: ${{ secrets.GITHUB_TOKEN }}
      - uses: google/clusterfuzzlite/actions/run_fuzzers@v1
        with:
          language: c
          sanitizer: ${{ matrix.sanitizer }}
          mode: ${{ matrix.mode }}
          fuzz-seconds: 1200
          github-token: ${{ secrets.GITHUB_TOKEN }}
