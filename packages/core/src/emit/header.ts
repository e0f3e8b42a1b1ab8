import type { Writer } from './writer.js'

/**
 * Turns the usual linters off for a generated module, which nobody can mend. The type checker stays
 * on, since it is what checks the actions.
 */
export function silenceLinters(out: Writer): Writer {
  return out
    .line('/* eslint-disable */')
    .line('/* oxlint-disable */')
    .line('// biome-ignore-all lint: generated code')
    .line('// deno-lint-ignore-file')
}
