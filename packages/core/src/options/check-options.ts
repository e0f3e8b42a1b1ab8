import type { Options } from './options.js'

const isString = (value: unknown): boolean => typeof value === 'string'
const isFunction = (value: unknown): boolean => typeof value === 'function'
const isDialect = (value: unknown): boolean => value === 'bison' || value === 'jison'
const isModuleType = (value: unknown): boolean => value === 'es' || value === 'commonjs' || value === 'js'
const isStrings = (value: unknown): boolean => Array.isArray(value) && Array.from(value).every(isString)
const isStringOrStrings = (value: unknown): boolean => isString(value) || isStrings(value)

function isDefinitions(given: unknown): boolean {
  if (Object.prototype.toString.call(given) !== '[object Object]') return isStrings(given)
  return Object.values(given!).every((value) => ['string', 'number', 'boolean', 'undefined'].includes(typeof value))
}

const DEFINITIONS = "a list such as ['lr.type=ielr'] or an object such as { 'lr.type': 'ielr' }"

const EXPECTED: Record<keyof Options, readonly [fits: (value: unknown) => boolean, description: string]> = {
  filename: [isString, 'a string'],
  readFile: [isFunction, 'a function'],
  define: [isDefinitions, DEFINITIONS],
  forceDefine: [isDefinitions, DEFINITIONS],
  warnings: [isStringOrStrings, 'a string or a list of strings'],
  dialect: [isDialect, "'bison' or 'jison'"],
  moduleType: [isModuleType, "'es', 'commonjs' or 'js'"],
  directives: [isStrings, 'a list of strings'],
}

/** What is wrong with the arguments of `generate` or `analyze`. A caller in JavaScript has no compiler to say so. */
export function faultsInArguments(source: unknown, options: unknown): string[] {
  const faults = isString(source) ? [] : ['the grammar must be given as a string']
  if (typeof options !== 'object' || options === null) return [...faults, 'the options must be an object']
  for (const [name, [fits, description]] of Object.entries(EXPECTED)) {
    const value: unknown = Reflect.get(options, name)
    if (value !== undefined && !fits(value)) faults.push(`the option ${name} must be ${description}`)
  }
  return faults
}
