name: Checks

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

concurrency:
  group: checks-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  checks:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false

      # Both stay on PATH. Node 20, the oldest that Masthead supports, is installed last and so runs
      # the checks. The tests that need Node 22 find it further along.
      - uses: actions/setup-node@v6
        with:
          node-version: ^22.22.0
          package-manager-cache: false
      - uses: actions/setup-node@v6
        with:
          node-version: ^20.19.0
          cache: npm
          cache-dependency-path: "**/package-lock.json"

      # Node 20 comes with npm 10, which fails to install Vite 8.
      - name: Install the npm that package.json names
        run: npm install --global "$(node --print 'require("./package.json").packageManager')"

      - run: .ci/run
        env:
          # The runner's `chromium` is a development snapshot, and its Chrome is a stable release.
          CHROMIUM_PATH: /usr/bin/google-chrome
