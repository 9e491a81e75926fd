packages:
  - packages/*
  - apps/*
  - scripts
# Scripts, examples and tests import the packages from here. The root cannot list them as `workspace:` dependencies,
# because npm installs the root's dependencies when it builds the commands from a git URL.
publicHoistPattern:
  - "@funtools-ts/*"
  - funtools-ts
  # The tools of scripts/package.json. Every install takes what the root lists, so they stand there.
  - "@arethetypeswrong/cli"
  - "@biomejs/biome"
  - "@changesets/cli"
  - "@duckdb/node-api"
  - "dependency-cruiser"
  - "esbuild"
  - "eslint"
  - "fast-check"
  - "msw"
  - "playwright-core"
  - "publint"
  - "rolldown"
  - "tsup"
  - "turbo"
  - "typescript"
  - "typescript-eslint"
  - "vitest"
confirmModulesPurge: false
ignoredBuiltDependencies:
  - esbuild
  - msw
