const mayImport = {
  core: [],
  "format-[a-z]+": ["core"],
  views: ["core"],
  wcs: ["core"],
  filter: ["core", "wcs"],
  dialects: ["core", "filter"],
  analysis: ["core", "filter", "wcs"],
  products: ["core", "filter", "analysis", "format-fits"],
  batch: ["core", "format-text", "funtools-ts"],
};

/** The stages of the core. Each imports only from those after it, types included. */
const rooms = ["write/", "open/", "read/", "engine/", "sources/", "model/", "printf/", "errors.ts"];

module.exports = {
  forbidden: [
    ...Object.entries(mayImport).map(([name, allowed]) => ({
      name: `direction-of-${name}`,
      severity: "error",
      from: { path: `^packages/(${name})/` },
      to: { path: "^packages/", pathNot: `^packages/(${["$1", ...allowed].join("|")})/` },
    })),
    ...rooms.map((room, i) => ({
      name: `order-of-core-${room}`,
      severity: "error",
      from: { path: `^packages/core/src/${room}` },
      to: { path: "^packages/core/src/", pathNot: `^packages/core/src/(${rooms.slice(i).join("|")})` },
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
      from: { pathNot: "^packages/(core|filter|format-fits|format-text|analysis|products|funtools-ts|cli)/" },
      to: { path: "/src/internal[./]" },
    },
    {
      name: "node-only-in-node-entries",
      severity: "error",
      from: { pathNot: "^packages/(cli|batch)/|/src/node/" },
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
