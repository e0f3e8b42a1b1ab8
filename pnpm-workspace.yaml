packages:
  - editors/vscode
  - packages/*
  - playground
  - tests
allowBuilds:
  '@parcel/watcher': false
  esbuild: false
overrides:
  # Only the commands of jsonlint and jison use these, and pnpm cannot resolve the old ranges they come with.
  jsonlint>JSV: '-'
  nomnom: '-'
