# Builds and tests the addon on each system, then packs one tarball that carries them all.
name: release

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  version:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      - name: Check the tag against the package's version
        if: github.ref_type == 'tag'
        run: |
          version="v$(jq -r .version package.json)"
          if [ "$GITHUB_REF_NAME" != "$version" ]; then
            echo "::error::The tag is $GITHUB_REF_NAME, but package.json says $version."
            exit 1
          fi

  prebuild:
    needs: version
    strategy:
      fail-fast: false
      matrix:
        os: [macos-15, macos-15-intel, windows-2022]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - run: npm ci
      - run: npm test -- core
      - uses: actions/upload-artifact@v6
        with:
          name: prebuilds-${{ matrix.os }}
          path: prebuilds
          if-no-files-found: error

  pack:
    needs: prebuild
    runs-on: ubuntu-24.04
    # Debian 12, as in .ci/run, whose tests check that the Linux binaries ask for no more than glibc 2.28.
    container: node:22-bookworm
    steps:
      - uses: actions/checkout@v6
      - run: apt-get update && apt-get install -y bzip2 cmake g++-aarch64-linux-gnu g++-mingw-w64-x86-64-posix
      # The addons for musl are built by conda-forge's zig.
      - uses: mamba-org/setup-micromamba@v3
      - run: npm test
      - uses: actions/download-artifact@v7
        with:
          pattern: prebuilds-*
          path: prebuilds
          merge-multiple: true
      - run: npm pkg set repository.type=git "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
      - run: npm run release:pack
      - uses: actions/upload-artifact@v6
        with:
          name: tarball
          path: topfloor-*.tgz
