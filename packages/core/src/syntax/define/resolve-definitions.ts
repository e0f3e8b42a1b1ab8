import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { closest, didYouMean } from '../../diagnostics/suggest.js'
import { spellDefinition, type Definition } from './definition.js'
import { RENAMED_VARIABLES, VARIABLES, type ValueKind } from './variables.js'

// What Bison makes of a directive that is repeated. For all the others, the last one counts.
const ONLY_ONCE = new Set(['%language', '%skeleton'])
const HARMLESS_TWICE = new Set(['%file-prefix', '%name-prefix', '%yacc'])

/** The valid definition that holds for each variable. Those from the options must come first. */
export function resolveDefinitions(all: readonly Definition[], diagnostics: Diagnostics): Map<string, Definition> {
  const winners = new Map<string, Definition>()
  for (const written of all) {
    const definition = modernize(written, diagnostics)
    const previous = winners.get(definition.name)
    if (!previous || replaces(definition, previous, diagnostics)) {
      winners.set(definition.name, definition)
    }
  }
  for (const [name, definition] of winners) {
    if (!name.startsWith('%') && !isValid(definition, diagnostics)) winners.delete(name)
  }
  return winners
}

/** Puts a definition that uses an old name in today's form, with a warning. */
function modernize(old: Definition, diagnostics: Diagnostics): Definition {
  let definition = { ...old, name: RENAMED_VARIABLES.get(old.name) ?? old.name }
  if (old.name === 'variant' && old.value !== 'false') {
    definition = { ...old, name: 'api.value.type', value: 'variant', form: 'keyword' }
  } else if (definition.name === old.name) {
    return old
  }
  const kind = VARIABLES.get(definition.name)
  const wantsCode = kind === 'code' || (kind === 'anything' && old.form === 'string')
  if (wantsCode) definition.form = 'code'
  else if (kind !== 'anything') definition.form = 'keyword'
  warnDeprecated(old, definition, diagnostics)
  return definition
}

export function warnDeprecated({ origin, span }: Definition, modern: Definition, diagnostics: Diagnostics): void {
  const replacement = spellDefinition(modern)
  const details = origin === 'file' ? { fix: { span, replacement } } : {}
  diagnostics.warn('deprecated', span, `this form is deprecated; write ${replacement}`, details)
}

/** Whether a second definition of a variable wins over the first. It reports any clash. */
function replaces(definition: Definition, previous: Definition, diagnostics: Diagnostics): boolean {
  const { name, span } = definition
  if (definition.origin !== 'file') return true
  if (previous.origin === 'forced') return false
  if (definition.implied && ['', 'true'].includes(previous.value)) return false
  const notes = [{ message: 'it was first given here', span: previous.span }]
  const removal = { span, replacement: '' }
  if (HARMLESS_TWICE.has(name)) {
    diagnostics.warn('other', span, `${name} is given twice`, { notes, fix: removal })
    return false
  }
  if (name.startsWith('%')) {
    if (ONLY_ONCE.has(name)) diagnostics.error(span, `${name} is given twice`, { notes })
    return true
  }
  if (definition.value !== previous.value) {
    diagnostics.error(span, `%define variable ${name} is redefined with another value`, { notes })
    return true
  }
  // Removing the line would change the grammar's meaning when the option is left out.
  const fix = previous.origin === 'file' ? removal : undefined
  diagnostics.warn('other', span, `%define variable ${name} is redefined`, { notes, fix })
  return false
}

function isValid(definition: Definition, diagnostics: Diagnostics): boolean {
  const { name, value, form, span } = definition
  const kind = VARIABLES.get(name)
  if (!kind) {
    const suggestion = closest(name, VARIABLES.keys())
    diagnostics.error(span, `unknown %define variable ${name}${didYouMean(suggestion)}`)
    return false
  }
  const wanted = kind === 'code' || kind === 'string' ? kind : 'keyword'
  if ((kind === wanted || Array.isArray(kind)) && form !== 'any' && form !== wanted) {
    warnDeprecated(definition, { ...definition, form: wanted }, diagnostics)
  }
  const expected = mismatch(kind, value)
  if (!expected) return true
  const message = `invalid value '${value}' for %define variable ${name}: expected ${expected}`
  diagnostics.error(span, message)
  return false
}

/** What was expected, if `value` is not that. */
function mismatch(kind: ValueKind, value: string): string | undefined {
  if (kind === 'boolean') return /^(?:true|false|)$/.test(value) ? undefined : 'true or false'
  if (kind === 'count') return /^[1-9]\d{0,14}$/.test(value) ? undefined : 'a positive whole number'
  if (kind === 'string') return value ? undefined : 'a string'
  if (typeof kind === 'string' || kind.includes(value)) return undefined
  return `one of ${kind.filter(Boolean).join(', ')}${didYouMean(closest(value, kind))}`
}
