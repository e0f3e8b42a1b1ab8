import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { Code } from '../code/code.js'
import { syntheticCode } from '../code/index.js'
import {
  DEEPEST_NESTING,
  DEFAULT_LIMITS,
  DEFAULT_SETTINGS,
  type Limits,
  type OutputSettings,
  type Settings,
} from '../settings.js'
import type { Definition } from './definition.js'
import { warnDeprecated } from './resolve-definitions.js'
import { LIMIT_VARIABLES, type KEYWORD_VARIABLES } from './variables.js'

type Definitions = ReadonlyMap<string, Definition>
type Keywords = typeof KEYWORD_VARIABLES

const DETERMINISTIC_SKELETONS = ['yacc.c', 'lalr1.cc', 'lalr1.d', 'lalr1.java']
const GLR_SKELETONS = ['glr.c', 'glr.cc', 'glr2.cc']
const FOREIGN_HINT = 'to use a grammar written for another language, set api.actions to none or tree'

/**
 * Turns checked definitions into settings, and checks those that depend on each other. A grammar
 * that drops its actions is foreign, unless `keepsCode` says that its scanner needs its other code.
 */
export function toSettings(definitions: Definitions, keepsCode: boolean, diagnostics: Diagnostics): Settings {
  const keyword = <Name extends keyof Keywords>(name: Name): Keywords[Name][number] | undefined =>
    definitions.get(name)?.value as Keywords[Name][number] | undefined
  const isOn = (name: string): boolean => (definitions.get(name)?.value ?? 'false') !== 'false'

  const actions = keyword('api.actions') ?? DEFAULT_SETTINGS.actions
  const scanner = definitions.get('api.scanner')
  const foreign = actions !== 'code' && !keepsCode
  const lrType = keyword('lr.type') ?? DEFAULT_SETTINGS.lrType
  const parseError = keyword('parse.error') ?? DEFAULT_SETTINGS.parseError
  const repair = isOn('parse.repair')
  // A reduction on a token that does not fit cannot be undone, and leaves fewer repairs to choose from.
  const lalrReduction = repair ? 'consistent' : 'most'
  const usualReduction = lrType === 'canonical-lr' ? 'accepting' : lalrReduction
  const asksForGlr = isOn('%glr-parser') || isOn('%nondeterministic-parser')
  const settings: Settings = {
    lrType,
    defaultReduction: keyword('lr.default-reduction') ?? usualReduction,
    keepUnreachableStates: isOn('lr.keep-unreachable-state'),
    glr: hasGlrSkeleton(definitions, foreign, diagnostics) || asksForGlr,
    actions,
    foreign,
    scannerFile: scanner && { path: scanner.value, span: scanner.span },
    locations: isOn('locations'),
    locationType: actions === 'code' ? typeOf(definitions.get('api.location.type')) : undefined,
    syntaxTree: isOn('api.syntax-tree') ? definitions.get('api.syntax-tree')!.span : undefined,
    pushPull: keyword('api.push-pull') ?? DEFAULT_SETTINGS.pushPull,
    tokenPrefix: tokenPrefixOf(definitions, diagnostics),
    tokenRaw: isOn('api.token.raw'),
    tokenConstructor: !foreign && isOn('api.token.constructor'),
    tokenTable: isOn('%token-table'),
    // The function that `custom` calls is skipped with the rest of a foreign grammar's code.
    parseError: foreign && parseError === 'custom' ? 'detailed' : parseError,
    lac: keyword('parse.lac') === 'full',
    repair,
    trace: isOn('parse.trace'),
    assert: isOn('parse.assert'),
    limits: limitsOf(definitions),
    output: outputOf(definitions, foreign, diagnostics),
  }
  if (repair) checkRepair(settings, definitions.get('parse.repair')!, diagnostics)
  return settings
}

function checkRepair({ glr, pushPull }: Settings, { span }: Definition, diagnostics: Diagnostics): void {
  if (glr) diagnostics.error(span, 'parse.repair works on one stack, so it cannot be used with %glr-parser')
  if (pushPull !== 'pull') {
    diagnostics.error(span, `parse.repair reads ahead, so it cannot be used with api.push-pull ${pushPull}`)
  }
}

export function limitsOf(definitions: Definitions): Limits {
  const limits = { ...DEFAULT_LIMITS }
  for (const key of Object.keys(limits) as (keyof Limits)[]) {
    limits[key] = Number(definitions.get(LIMIT_VARIABLES[key])?.value ?? limits[key])
  }
  return { ...limits, nesting: Math.min(limits.nesting, DEEPEST_NESTING) }
}

/** The `T` of `%define api.value.type {T}`. Its keywords say that tags are types, as they always are. */
export function valueTypeOf(definitions: Definitions, hasUnion: boolean, diagnostics: Diagnostics): Code | undefined {
  const definition = definitions.get('api.value.type')
  if (!definition) return undefined
  const { form, value, span } = definition
  const isKeyword = form !== 'code' && ['union', 'variant', 'union-directive'].includes(value)
  if (form === 'string') {
    warnDeprecated(definition, { ...definition, form: isKeyword ? 'keyword' : 'code' }, diagnostics)
  }
  if (hasUnion && value !== 'union-directive') {
    diagnostics.error(span, '%union and api.value.type exclude each other')
  } else if (value && (form === 'code' || (form === 'any' && !isKeyword))) {
    return typeOf(definition)
  } else if (!isKeyword) {
    const problem = `invalid value '${value}' for %define variable api.value.type`
    diagnostics.error(span, `${problem}: expected union, variant or a {type}`)
  }
  return undefined
}

function typeOf(definition: Definition | undefined): Code | undefined {
  if (!definition?.value) return undefined
  return { ...(definition.code ?? syntheticCode(definition.value, definition.span)), goal: 'type' }
}

function tokenPrefixOf(definitions: Definitions, diagnostics: Diagnostics): string {
  const prefix = definitions.get('api.token.prefix')
  if (!prefix) return ''
  const { value, span } = prefix
  if (/^(?:[\p{ID_Start}_$][\p{ID_Continue}$]*)?$/u.test(value)) return value
  const message = `api.token.prefix must be able to start an identifier, and '${value}' cannot`
  diagnostics.error(span, message)
  return ''
}

function hasGlrSkeleton(definitions: Definitions, foreign: boolean, diagnostics: Diagnostics): boolean {
  const skeleton = definitions.get('%skeleton')
  if (!skeleton || DETERMINISTIC_SKELETONS.includes(skeleton.value)) return false
  if (GLR_SKELETONS.includes(skeleton.value)) return true
  if (!foreign || skeleton.origin !== 'file') {
    const known = '"yacc.c" is the deterministic parser and "glr.c" the GLR one'
    const message = `unknown skeleton "${skeleton.value}": ${known}; ${FOREIGN_HINT}`
    diagnostics.error(skeleton.span, message)
  }
  return false
}

function outputOf(definitions: Definitions, foreign: boolean, diagnostics: Diagnostics): OutputSettings {
  // A foreign grammar's own directives are about the files of its language.
  const own = (name: string): Definition | undefined => {
    const definition = definitions.get(name)
    return foreign && definition?.origin === 'file' ? undefined : definition
  }
  const header = own('%header')
  return {
    file: own('%output')?.value,
    filePrefix: own('%file-prefix')?.value,
    header: header && (header.value || true),
    language: languageOf(own('%language'), diagnostics),
    verbose: definitions.has('%verbose'),
    noLines: definitions.has('%no-lines'),
    yacc: definitions.has('%yacc'),
  }
}

function languageOf(definition: Definition | undefined, diagnostics: Diagnostics): OutputSettings['language'] {
  if (!definition) return undefined
  const language = definition.value.toLowerCase()
  if (language === 'typescript' || language === 'javascript') return language
  const message = `Gaur writes typescript or javascript, not "${definition.value}"; ${FOREIGN_HINT}`
  diagnostics.error(definition.span, message)
  return undefined
}
