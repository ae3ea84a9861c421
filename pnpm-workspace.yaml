packages:
  - packages/*
  - apps/*
  - tooling/*

engineStrict: true
confirmModulesPurge: false
onlyBuiltDependencies:
  - esbuild
