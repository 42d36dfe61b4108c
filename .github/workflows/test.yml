name: Tests
on:
  pull_request:
  push:
    branches: [main]
permissions:
  contents: read
concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    name: ${{ matrix.name }}
    runs-on: ubuntu-latest
    timeout-minutes: 90
    # ./run installs Debian's packages. --init reaps the processes that tests orphan.
    container:
      image: debian:${{ matrix.debian || 12 }}
      options: --init
    strategy:
      fail-fast: false
      matrix:
        include:
          - name: tests
            command: ./run test
          - name: tests-debian-13
            debian: 13
            command: ./run test
          - name: flint-3
            debian: 13
            command: ./run fuzz --instrument-flint --time 120 --jobs 4 && tools/check_flint
          - name: lint
            command: ./run lint
          - name: fuzz
            command: ./run fuzz --instrument-flint --time 120 --jobs 4
          - name: integration
            command: ./run test //examples/... && tools/check_workspace && tools/check_ci && tools/check_flint
    steps:
      - name: Install git, without which the checkout is no repository
        run: |
          apt-get update
          apt-get install -y --no-install-recommends ca-certificates git
          git config --system --add safe.directory '*'
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - name: Run
        run: sh -ec "$COMMAND"
        env:
          COMMAND: ${{ matrix.command }}
      - if: failure()
        uses: actions/upload-artifact@v6
        with:
          name: findings-${{ matrix.name }}
          path: findings
          if-no-files-found: ignore

  action:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    container: debian:12
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: ./
        with:
          build: |
            apt-get install -y --no-install-recommends libtommath-dev
            clang-19 -shared -fPIC -Wl,-Bsymbolic -o libtommath.so examples/libtommath.c -ltommath
          plugin: libtommath.so
          time: "10"
