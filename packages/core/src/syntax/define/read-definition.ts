import { joinSpans } from '../../diagnostics/source-file.js'
import { deprecate } from '../lexer/directives.js'
import type { TokenStream } from '../lexer/token-stream.js'
import type { TokenOf } from '../lexer/token.js'
import type { Definition } from './definition.js'

/** The version of Bison whose grammar files Gaur reads, for `%require`. */
const BISON_VERSION = [3, 8, 2]

const FLAGS = new Set(['%glr-parser', '%no-lines', '%nondeterministic-parser', '%token-table', '%verbose', '%yacc'])
const WITH_STRING = new Set(['%file-prefix', '%language', '%output', '%skeleton'])

type Value = Pick<Definition, 'name' | 'value' | 'form' | 'code' | 'implied'>

/** Reads the rest of a directive that is a setting. Returns nothing for any other directive. */
export function readDefinition(tokens: TokenStream, directive: TokenOf<'directive'>): Definition | undefined {
  const value = readValue(tokens, directive)
  if (!value) return undefined
  const span = value.name === '%skeleton' ? tokens.last : joinSpans(directive.span, tokens.last)
  return { ...value, origin: 'file', span }
}

function readValue(tokens: TokenStream, { value: directive, span }: TokenOf<'directive'>): Value | undefined {
  const setting = (name: string, value = ''): Value => ({ name, value, form: 'any' })
  const implied = (name: string): Value => ({ ...setting(name), implied: true })
  const retired = (replacement: string, value: Value): Value => {
    deprecate(joinSpans(span, tokens.last), replacement, tokens.diagnostics)
    return value
  }
  if (FLAGS.has(directive)) return setting(directive)
  const readString = (): string => tokens.expect('string', 'a string').value
  if (WITH_STRING.has(directive)) return setting(directive, readString())
  switch (directive) {
    case '%define':
      return readDefine(tokens)
    case '%debug':
      return implied('parse.trace')
    case '%locations':
      return implied('locations')
    case '%header':
      return setting(directive, tokens.accept('string')?.value)
    case '%require':
      return setting(directive, checkVersion(tokens))
    case '%error-verbose':
      return retired('%define parse.error verbose', setting('parse.error', 'verbose'))
    case '%fixed-output-files':
      return retired('%output "y.tab.ts"', setting('%output', 'y.tab.ts'))
    case '%pure-parser':
      return retired('%define api.pure', implied('api.pure'))
    case '%name-prefix':
      return retired(`%define api.prefix {${readString()}}`, setting(directive))
    default:
      return undefined
  }
}

function readDefine(tokens: TokenStream): Value {
  const name = tokens.expect('identifier', 'the name of a variable').value
  const code = tokens.accept('code')?.code
  if (code) return { name, value: code.text.trim(), form: 'code', code }
  const token = tokens.accept('string') ?? tokens.accept('identifier') ?? tokens.accept('integer')
  const form = token?.kind === 'string' ? 'string' : 'keyword'
  return { name, value: String(token?.value ?? ''), form }
}

function checkVersion(tokens: TokenStream): string {
  const { value, span } = tokens.expect('string', 'a version in quotes')
  const parts = /^(\d+)\.(\d+)(?:\.(\d+))?(?:$|[.-])/.exec(value)
  if (!parts) {
    tokens.diagnostics.error(span, `"${value}" is not a version, such as "3.8"`)
  } else if (isNewerThanOurs(parts.slice(1).map((part) => Number(part ?? 0)))) {
    const message = `this needs Bison ${value}, and Gaur stands in for ${BISON_VERSION.join('.')}`
    tokens.diagnostics.error(span, message)
  }
  return value
}

function isNewerThanOurs(version: readonly number[]): boolean {
  const index = version.findIndex((part, at) => part !== BISON_VERSION[at])
  return index >= 0 && version[index] > BISON_VERSION[index]
}
