# Publishes the site to GitHub Pages, and attaches the one-file version to each release.
name: Publish

on:
  push:
    branches: [main]
  release:
    types: [published]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: make dist
      - if: github.event_name != 'release'
        uses: actions/upload-pages-artifact@v4
        with:
          path: dist
      - if: github.event_name == 'release'
        uses: actions/upload-artifact@v4
        with:
          name: one-file
          path: dist/alibi.html
          if-no-files-found: error

  # By default, GitHub lets only the main branch deploy, and not a release's tag.
  pages:
    if: github.event_name != 'release'
    needs: build
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4

  attach:
    if: github.event_name == 'release'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          name: one-file
      - run: gh release upload "$TAG" alibi.html --clobber
        env:
          TAG: ${{ github.event.release.tag_name }}
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}
