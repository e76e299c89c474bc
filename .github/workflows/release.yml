# Builds and tests the Python and R packages on each platform, packs the tool, and attaches all to a draft of a tag's release.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  packages:
    strategy:
      fail-fast: false
      matrix:
        # A wheel's platform names the oldest system that it runs on. On Linux the build finds that for itself.
        include:
          - { os: ubuntu-24.04, platform: linux-x86_64 }
          - { os: ubuntu-24.04-arm, platform: linux-aarch64 }
          - { os: macos-15, platform: macosx_12_0_arm64 }
          - { os: macos-15-intel, platform: macosx_12_0_x86_64 }
          - { os: windows-2025, platform: win_amd64 }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    env:
      PYTHON: python
      SDDF_PLATFORM: ${{ matrix.platform }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - uses: r-lib/actions/setup-r@v2
        with:
          use-public-rspm: true
      - uses: mamba-org/setup-micromamba@v2
        if: runner.os == 'Linux'
      - name: Install the tools
        run: |
          python -m pip install build hatchling matplotlib polars pytest scikit-learn
          Rscript -e 'install.packages(c("jsonlite", "knitr", "markdown", "testthat", "xml2"))'
      - name: Build
        run: |
          scripts/build-bindings dist
          dotnet publish src/Client --use-current-runtime --no-self-contained -o artifacts/command
          echo "$GITHUB_WORKSPACE/artifacts/command" >>"$GITHUB_PATH"
      - name: Test
        run: |
          python -m pip install dist/*.whl
          python -m pytest bindings/python/tests
          R CMD check --no-manual dist/sddf_*.tar.gz
          if grep -E '^Status: .*WARNING' sddf.Rcheck/00check.log; then exit 1; fi
      - name: Check the wheel's tag
        if: runner.os == 'Linux'
        run: |
          python -m pip install auditwheel
          python -m auditwheel show dist/*manylinux_2_17_*.whl | grep manylinux_2_17
      - name: Name the R package by its platform, and build one that needs no compiler
        working-directory: dist
        run: |
          source=$(ls sddf_*.tar.gz)
          if [ "$RUNNER_OS" != Linux ]; then R CMD INSTALL --build "$source"; fi
          if [ "$RUNNER_OS" = macOS ]; then mv sddf_*.tgz "${source%.tar.gz}_$SDDF_PLATFORM.tgz"; fi
          mv "$source" "${source%.tar.gz}_$SDDF_PLATFORM.tar.gz"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: dist

  tool:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - run: for project in Client Estimators Estimators.OrTools; do dotnet pack "src/$project" -o dist; done
      - uses: actions/upload-artifact@v4
        with:
          name: nuget
          path: dist

  release:
    if: github.ref_type == 'tag'
    needs: [packages, tool]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
