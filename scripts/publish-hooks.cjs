// pnpm calls this as publish.mjs packs. The registry accepts provenance only for the repository that a manifest names.

function beforePacking(manifest, folder) {
  const url = `git+${process.env.GITHUB_SERVER_URL}/${process.env.GITHUB_REPOSITORY}.git`;
  return { ...manifest, repository: { type: "git", url, directory: `packages/${folder.split(/[\\/]/).at(-1)}` } };
}

module.exports = { hooks: { beforePacking } };
