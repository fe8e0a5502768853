packages:
  - packages/*
  - apps/*
  - e2e

ignoredBuiltDependencies:
  - esbuild
  - webgpu

# What node_modules holds can always be made again, for example after npm has installed there.
confirmModulesPurge: false
