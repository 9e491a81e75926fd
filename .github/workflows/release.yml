# Publishes and tags the version that `npm run version-packages` set, once CI has passed. npm trusts this workflow by
# its file name, in place of a token. CONTRIBUTING.md says what to set up once.
name: Release

on:
  push:
    branches: [main]

concurrency: release

permissions:
  contents: read

jobs:
  check:
    uses: ./.github/workflows/ci.yml

  version:
    runs-on: ubuntu-latest
    outputs:
      tag: ${{ steps.find.outputs.tag }}
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - id: find
        name: Find a version that has no tag, and no changeset after it
        if: hashFiles('.changeset/*.md') == ''
        run: |
          tag="v$(jq -r .version packages/funtools-ts/package.json)"
          if [ -z "$(git tag --list "$tag")" ]; then echo "tag=$tag" >> "$GITHUB_OUTPUT"; fi

  release:
    needs: [check, version]
    if: needs.version.outputs.tag != ''
    # npm trusts only GitHub's own runners.
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      contents: write
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: pnpm/action-setup@v4
      - uses: actions/setup-node@v4
        with:
          # Trusted publishing needs Node 22.14. The lockfile gives npm.
          node-version: 24
      - run: pnpm run ws:build
      - run: pnpm run ws:publish
      - run: git tag "$TAG" && git push origin "$TAG"
        env:
          TAG: ${{ needs.version.outputs.tag }}
