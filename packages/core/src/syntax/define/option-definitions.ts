import { Diagnostics } from '../../diagnostics/diagnostics.js'
import { SourceFile, type Span } from '../../diagnostics/source-file.js'
import type { Definitions, Options } from '../../options/options.js'
import { TokenStream } from '../lexer/token-stream.js'
import type { Definition } from './definition.js'
import { readDefinition } from './read-definition.js'

/** What the options define, weakest first. It also reports words of `-W` that name no category. */
export function optionDefinitions(options: Options, diagnostics: Diagnostics): Definition[] {
  for (const word of diagnostics.levels.unknown) {
    diagnostics.error(optionSpan(word), `unknown warning category ${word}`)
  }
  return [
    ...variableDefinitions(options.define, 'option'),
    ...variableDefinitions(options.forceDefine, 'forced'),
    ...(options.directives ?? []).flatMap((text) => directiveDefinitions(text, diagnostics)),
  ]
}

/** Each option is a one-line file of its own, for diagnostics to show. */
function optionSpan(text: string): Span {
  return new SourceFile('<command line>', text).span(0, text.length)
}

function variableDefinitions(given: Definitions = [], origin: Definition['origin']): Definition[] {
  const texts = Array.isArray(given)
    ? given
    : Object.entries(given).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`))
  return texts.map((text: string) => {
    const span = optionSpan(text)
    const [, name, written] = /^%*([^=]*)=?(.*)$/s.exec(text)!
    const inner = written.slice(1, -1)
    if (/^\{.*\}$/s.test(written)) return { name, value: inner.trim(), form: 'code', origin, span }
    if (/^".*"$/s.test(written)) return { name, value: inner, form: 'string', origin, span }
    return { name, value: written, form: 'any', origin, span }
  })
}

function directiveDefinitions(text: string, diagnostics: Diagnostics): Definition[] {
  // Warnings about how a directive is written are for files: here it stands for an option.
  const quiet = new Diagnostics('none')
  const tokens = new TokenStream(optionSpan(text).file, false, quiet)
  const definitions: Definition[] = []
  const read = (): void => {
    const directive = tokens.expect('directive', 'a directive')
    const definition = readDefinition(tokens, directive)
    if (!definition) return tokens.abandon(directive.span, 'this is not a setting')
    tokens.expect('end', 'nothing more')
    definitions.push({ ...definition, origin: 'forced' })
  }
  tokens.attempt(read, () => true)
  diagnostics.adopt(quiet)
  return definitions
}
