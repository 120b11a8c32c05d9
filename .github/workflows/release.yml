# Tests and builds the packages. A tag also drafts a release with them; see docs/packages.md.
name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          # One test installs from this clone.
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          # The oldest that users may have. npm installs the newer one that the scripts run on.
          node-version: 20
      - name: Compare the tag with the version
        if: github.ref_type == 'tag'
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - run: npm run build
      - run: npm run lint && npm run types && npm run test:unit && npm run test:slow
      - name: Run the Playwright suite on Electron
        run: |
          # Chromium's sandbox needs user namespaces.
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
          npx install-electron
          xvfb-run --auto-servernum --server-args='-screen 0 1920x1080x24' npm run test:e2e
        env:
          SCATTERLINE_NEED_ELECTRON: 1
      - run: npm run test:packages
      - run: npm pack
      - uses: actions/upload-artifact@v4
        with:
          name: npm
          path: scatterline-*.tgz
          if-no-files-found: error

  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-24.04
            program: /opt/Scatterline/scatterline-desktop
            display: xvfb-run --auto-servernum --server-args='-screen 0 1920x1080x24'
          - os: windows-latest
            program: release/win-unpacked/Scatterline.exe
          - os: macos-latest
            program: release/mac-arm64/Scatterline.app/Contents/MacOS/Scatterline
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm run package
      - name: Install the deb
        if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y ./release/*.deb
      - name: Solve an example in the packaged application
        run: ${{ matrix.display }} npm run test:packages -- desktop
        env:
          SCATTERLINE_DESKTOP: ${{ matrix.program }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ runner.os }}
          path: |
            release/*.AppImage
            release/*.deb
            release/*.exe
            release/*.dmg
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: [test, package]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: |
          sums=$(sha256sum -- *)
          echo "$sums" > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes -- *
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
