name: Fuzz nightly
# ClusterFuzzLite names an upload by its target alone, and a run keeps one upload of each name. So
# each sanitizer has a run of its own, which starts from the corpus that the one before it left.
on:
  schedule:
    - cron: "17 0 * * *" # address
    - cron: "17 2 * * *" # undefined
    - cron: "17 4 * * *" # memory
  workflow_dispatch:
    inputs:
      sanitizer:
        type: choice
        options: [address, undefined, memory]
permissions:
  actions: read # the corpus is an artifact of earlier runs
  contents: read
concurrency: corpus
env:
  SANITIZER: >-
    ${{ inputs.sanitizer
    || github.event.schedule == '17 2 * * *' && 'undefined'
    || github.event.schedule == '17 4 * * *' && 'memory'
    || 'address' }}

jobs:
  fuzz:
    runs-on: ubuntu-latest
    timeout-minutes: 110
    steps:
      # The actions read base_os_version from this checkout, before they make their own.
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: google/clusterfuzzlite/actions/build_fuzzers@v1
        with:
          language: c
          sanitizer: ${{ env.SANITIZER }}
          github-token: ${{ secrets.GITHUB_TOKEN }}
      - uses: google/clusterfuzzlite/actions/run_fuzzers@v1
        with:
          language: c
          sanitizer: ${{ env.SANITIZER }}
          mode: batch
          fuzz-seconds: 3600
          github-token: ${{ secrets.GITHUB_TOKEN }}
          parallel-fuzzing: true

  # The same search with quorem's own reports, on each Debian's FLINT, once a night.
  flint:
    if: github.event.schedule == '17 0 * * *' || inputs.sanitizer == 'address'
    runs-on: ubuntu-latest
    timeout-minutes: 90
    container:
      image: debian:${{ matrix.debian }}
      options: --init
    strategy:
      fail-fast: false
      matrix:
        debian: [12, 13]
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - run: ./run fuzz --instrument-flint --coverage --time 45m --jobs 4
      - if: always()
        uses: actions/upload-artifact@v6
        with:
          name: findings-debian-${{ matrix.debian }}
          path: findings
          if-no-files-found: ignore
