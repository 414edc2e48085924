# A tag such as v1.2.0 drafts a release, with an archive of `kawa` and `kawa2c` for each system.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    uses: ./.github/workflows/test.yml

  build:
    strategy:
      matrix:
        include:
          # An old system, since a binary needs a glibc as new as the one that it was linked with.
          - { system: ubuntu-22.04, target: x86_64-unknown-linux-gnu }
          - { system: macos-15, target: aarch64-apple-darwin }
          - { system: macos-15-intel, target: x86_64-apple-darwin }
          # With the C library inside, so that nothing else has to be installed.
          - { system: windows-2025, target: x86_64-pc-windows-msvc, flags: -C target-feature=+crt-static }
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    env:
      TARGET: ${{ matrix.target }}
      RUSTFLAGS: ${{ matrix.flags }}
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - run: cargo install --locked --no-track --path . --target "$TARGET" --root installed
      - run: installed/bin/kawa test --allow-files examples
      - name: Pack
        run: |
          mv installed/bin "kawa-$TARGET"
          cp LICENSE README.md "kawa-$TARGET"
          mkdir archives
          if [ "$RUNNER_OS" = Windows ]; then
            7z a "archives/kawa-$TARGET.zip" "kawa-$TARGET"
          else
            tar -czf "archives/kawa-$TARGET.tar.gz" "kawa-$TARGET"
          fi
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: archives/*

  draft:
    if: github.ref_type == 'tag'
    needs: [test, build]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          merge-multiple: true
      - run: sha256sum kawa-* > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes kawa-* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
