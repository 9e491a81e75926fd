packages:
  - packages/*
  - apps/*
# Scripts, examples and tests import the packages from here. The root cannot list them as `workspace:` dependencies,
# because npm installs the root's dependencies when it builds the commands from a git URL.
publicHoistPattern:
  - "@funtools-ts/*"
  - funtools-ts
ignoredBuiltDependencies:
  - esbuild
  - msw
