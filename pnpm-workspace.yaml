packages:
  - packages/*
  - apps/*
ignoredBuiltDependencies:
  - esbuild
  - msw
