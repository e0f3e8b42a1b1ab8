/**
 * Turns the usual linters off for a generated file, which nobody can mend. The type checker stays on,
 * since it is what checks the actions.
 */
export const LINTERS_OFF = `/* eslint-disable */
/* oxlint-disable */
// biome-ignore-all lint: generated code
// deno-lint-ignore-file`
