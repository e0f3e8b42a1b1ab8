import type { Span } from '../../diagnostics/source-file.js'
import type { Code } from '../code/code.js'

/**
 * One value given to one variable. Directives that are settings, like `%locations`, are definitions
 * too. Those that stand for no `%define` variable are named after the directive, with its `%`.
 */
export interface Definition {
  readonly name: string
  readonly value: string
  /** How the value was written. Options and directives give `any`, which suits every variable. */
  readonly form: 'keyword' | 'string' | 'code' | 'any'
  readonly code?: Code
  /** It comes from a directive like `%debug`, which may repeat what has been said. */
  readonly implied?: boolean
  /** `forced` is `-F` or a directive among the options, and `option` is `-D`. */
  readonly origin: 'file' | 'option' | 'forced'
  readonly span: Span
}

export function spellDefinition({ name, value, form }: Pick<Definition, 'name' | 'value' | 'form'>): string {
  let written = value
  if (form === 'code') written = `{${value}}`
  if (form === 'string') written = JSON.stringify(value)
  return `%define ${name} ${written}`.trimEnd()
}
