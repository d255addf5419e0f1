name: test

on:
  push:
  pull_request:
  schedule:
    - cron: "17 4 1 * *" # monthly, to meet new releases of the dependencies

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    container: python:${{ matrix.python }}-bookworm # Debian, for its Chromium and ngspice
    timeout-minutes: 40
    strategy:
      fail-fast: false
      matrix:
        include:
          - { python: "3.11", pins: constraints.txt }
          - { python: "3.13", pins: "" }
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: apt-get update && apt-get install -y --no-install-recommends chromium ngspice
      - run: make test PINS=${{ matrix.pins }}
