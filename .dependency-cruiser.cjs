const mayImport = {
  core: [],
  "format-[a-z]+": ["core"],
  views: ["core"],
  wcs: ["core"],
  filter: ["core", "wcs"],
  analysis: ["core", "filter", "wcs"],
};

module.exports = {
  forbidden: [
    ...Object.entries(mayImport).map(([name, allowed]) => ({
      name: `direction-of-${name}`,
      severity: "error",
      from: { path: `^packages/(${name})/` },
      to: { path: "^packages/", pathNot: `^packages/(${["$1", ...allowed].join("|")})/` },
    })),
    {
      name: "packages-meet-through-their-exports",
      severity: "error",
      from: { path: "^packages/([^/]+)/" },
      to: { path: "^packages/", pathNot: "^packages/$1/", dependencyTypes: ["local"] },
    },
    {
      name: "plugins-use-the-public-api",
      severity: "error",
      from: { pathNot: "^packages/(core|filter|analysis)/" },
      to: { path: "/src/internal[./]" },
    },
    {
      name: "node-only-in-node-entries",
      severity: "error",
      from: { pathNot: "^packages/cli/|/src/node/" },
      to: { dependencyTypes: ["core"] },
    },
    {
      name: "node-entries-stay-apart",
      severity: "error",
      from: { pathNot: "^packages/cli/|/src/node/" },
      to: { path: "/src/node/", dependencyTypes: ["local"] },
    },
    {
      name: "no-cycles",
      severity: "error",
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } },
    },
    { name: "resolvable", severity: "error", from: {}, to: { couldNotResolve: true } },
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: "node_modules" },
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["@funtools-ts/source", "import", "types", "default"],
    },
  },
};
