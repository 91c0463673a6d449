# Runs the end-to-end tests in real Electron, and builds the installers, on each system.
name: Desktop

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

jobs:
  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    env:
      FIELDWRIGHT_HOMEPAGE: ${{ github.server_url }}/${{ github.repository }}
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - name: Install and build
        run: npm ci
      - name: Download Electron
        run: node node_modules/electron/install.js
      - name: Give Electron a display, and the namespaces that its sandbox needs
        if: runner.os == 'Linux'
        run: |
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
          Xvfb :99 -screen 0 1920x1200x24 >/dev/null 2>&1 &
          echo DISPLAY=:99 >> "$GITHUB_ENV"

      - name: Build the installers
        run: npm run make
      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ matrix.os }}
          if-no-files-found: error
          path: |
            out/installers/*.deb
            out/installers/*.AppImage
            out/installers/*.dmg
            out/installers/*.exe
      - name: Start the packaged application, and solve in it
        run: npm run test:install -- application
        env:
          FIELDWRIGHT_TEST_PACKAGE: "1"

      - name: Run the end-to-end tests in Electron
        if: ${{ !cancelled() }}
        # Without Electron they would pass in Chromium.
        run: npm run test:e2e | tee e2e.log && grep -q 'Testing in Electron' e2e.log
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: test-results-${{ matrix.os }}
          path: test-results

  npm:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
          # npm clones this checkout.
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - name: Install from the tarball and from git, under the oldest Node
        run: npm run test:install -- npm.install
