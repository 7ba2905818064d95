packages:
  - packages/*
  - apps/*
  - examples/*
  - tools

# esbuild's binary comes in a package of its own, so its install script has nothing to do.
ignoredBuiltDependencies:
  - esbuild

# Lets `pnpm exec turbo` start its tasks.
patchedDependencies:
  turbo: patches/turbo.patch

updateNotifier: false
