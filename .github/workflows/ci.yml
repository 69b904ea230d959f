name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # .ci/run installs Debian packages. On Ubuntu, chromium is only a stub that installs a snap.
    container: rust:1-bookworm
    timeout-minutes: 90
    env:
      # The corpus of other people's files is not in the repository, so its tests are skipped here.
      WORKBENCH_CORPUS: absent
    steps:
      # .ci/installs installs from the checkout as a git URL, which needs the whole history.
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      # The checkout belongs to the runner's user, and the container runs as root.
      - run: git config --global --add safe.directory '*'
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: .ci/run
      - run: mkdir site && cp target/web/index.html site
      - uses: actions/upload-pages-artifact@v3
        with:
          path: site

  # To publish the page, choose GitHub Actions as the source of Pages, and set the repository's
  # variable PUBLISH_PAGE to true.
  publish:
    if: github.event_name == 'push' && vars.PUBLISH_PAGE == 'true'
    needs: ci
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
