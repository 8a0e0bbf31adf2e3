name: Release

on:
  push:
    tags: ["v[0-9]*"]

permissions:
  contents: read

concurrency:
  group: release-${{ github.ref }}

jobs:
  # First, so that a wrong tag fails before the long checks.
  pack:
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          # Nothing that an earlier run has cached goes into a release.
          package-manager-cache: false
      - run: npm run build
      - name: Pack both packages
        run: node scripts/pack-release.js "$GITHUB_REF_NAME" "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      - uses: actions/upload-artifact@v7
        with:
          name: tarballs
          path: release/*.tgz
          if-no-files-found: error

  checks:
    needs: pack
    uses: ./.github/workflows/checks.yml

  # The only job that can publish. It runs no code from the repository or its dependencies.
  publish:
    needs: [pack, checks]
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    environment: npm
    permissions:
      id-token: write # Signs the provenance, and logs in as a trusted publisher.
    steps:
      # Trusted publishing needs npm 11.5.1 or later, which current releases of Node 24 have.
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          package-manager-cache: false
      - uses: actions/download-artifact@v8
        with:
          name: tarballs
      - name: Publish with provenance
        env:
          # Only for the first release: a package must exist before it can trust this workflow.
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
        run: |
          if [[ -n $NPM_TOKEN ]]; then
            registry=$(npm config get registry)
            npm config set "//${registry#*//}:_authToken" "\${NPM_TOKEN}"
          fi

          version=${GITHUB_REF_NAME#v}
          options=(--provenance --access public)
          if [[ $version == *-* ]]; then options+=(--tag next); fi

          for name in seo og-image; do
            # Lets a second run finish a release that stopped between the two packages.
            if [[ $(npm view "@masthead/$name@$version" version 2>/dev/null) == "$version" ]]; then
              echo "@masthead/$name@$version is already published."
            else
              npm publish "./masthead-$name-$version.tgz" "${options[@]}"
            fi
          done
