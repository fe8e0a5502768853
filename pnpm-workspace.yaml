packages:
  - packages/*
  - apps/*
  - e2e

ignoredBuiltDependencies:
  - esbuild
  - webgpu

# The root package is installed by npm too, so it cannot name its parts as `workspace:` dependencies. This links them.
publicHoistPattern:
  - "@tercet/*"
