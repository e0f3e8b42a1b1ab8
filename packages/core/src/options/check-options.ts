import type { Options } from './options.js'

function isString(value: unknown): boolean {
  return typeof value === 'string'
}

function isStrings(value: unknown): boolean {
  // `Array.from` fills the holes of a sparse array, which `every` would skip.
  return Array.isArray(value) && Array.from(value).every(isString)
}

function isStringOrStrings(value: unknown): boolean {
  return isString(value) || isStrings(value)
}

function isFunction(value: unknown): boolean {
  return typeof value === 'function'
}

function isOneOf(...choices: unknown[]): (value: unknown) => boolean {
  return (value) => choices.includes(value)
}

function isDefinitions(given: unknown): boolean {
  if (Object.prototype.toString.call(given) !== '[object Object]') return isStrings(given)
  const types = ['string', 'number', 'boolean', 'undefined']
  return Object.values(given!).every((value) => types.includes(typeof value))
}

const DEFINITIONS = "a list such as ['lr.type=ielr'] or an object such as { 'lr.type': 'ielr' }"

type Expectation = readonly [fits: (value: unknown) => boolean, description: string]

const EXPECTED: Record<keyof Options, Expectation> = {
  filename: [isString, 'a string'],
  readFile: [isFunction, 'a function'],
  define: [isDefinitions, DEFINITIONS],
  forceDefine: [isDefinitions, DEFINITIONS],
  warnings: [isStringOrStrings, 'a string or a list of strings'],
  dialect: [isOneOf('bison', 'jison'), "'bison' or 'jison'"],
  moduleType: [isOneOf('es', 'commonjs', 'js'), "'es', 'commonjs' or 'js'"],
  directives: [isStrings, 'a list of strings'],
}

/** What is wrong with the arguments of `generate` or `analyze`, which JavaScript may call too. */
export function faultsInArguments(source: unknown, options: unknown): string[] {
  const faults = isString(source) ? [] : ['the grammar must be given as a string']
  if (typeof options !== 'object' || options === null) return [...faults, 'the options must be an object']
  for (const [name, [fits, description]] of Object.entries(EXPECTED)) {
    const value: unknown = Reflect.get(options, name)
    if (value !== undefined && !fits(value)) faults.push(`the option ${name} must be ${description}`)
  }
  return faults
}
