name: Fuzz pull requests
on:
  pull_request:
permissions:
  actions: read # the corpus is an artifact of earlier runs
  contents: read
concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  fuzz:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        sanitizer: [address, undefined]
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
          mode: code-change
          fuzz-seconds: 300
          github-token: ${{ secrets.GITHUB_TOKEN }}
      # ClusterFuzzLite names a crash's upload by its target alone, so the second job's would be lost.
      - if: failure()
        uses: actions/upload-artifact@v6
        with:
          name: all-crashes-${{ matrix.sanitizer }}
          path: out/artifacts
          if-no-files-found: ignore
