import { defineLanguageFacet, Language, LanguageSupport } from '@codemirror/language'
import type { NodePropSource } from '@lezer/common'
import { completeTokens } from './complete.js'
import { errorsInPlace } from './lint.js'
import { NodeTypes } from './node-types.js'
import { SyntaxTreeParser } from './parser.js'
import { reparsing } from './reparse.js'
import type { TreeParser } from './syntax.js'

export { reparse } from './reparse.js'
export type { SyntaxNode, SyntaxTree, TreeParser } from './syntax.js'

export interface LanguageOptions {
  /** Such as `styleTags({ … })` or `foldNodeProp.add({ … })`. They win over the defaults. */
  readonly props?: readonly NodePropSource[]
}

/** A CodeMirror language, from the parser of a grammar that has `%define api.syntax-tree`. */
export function language(parser: TreeParser, { props = [] }: LanguageOptions = {}): LanguageSupport {
  if (typeof parser?.parseTree !== 'function') {
    throw new TypeError('this parser has no parseTree: add %define api.syntax-tree to its grammar')
  }
  const data = defineLanguageFacet({ autocomplete: completeTokens })
  const adapter = new SyntaxTreeParser(parser, new NodeTypes(data, props))
  return new LanguageSupport(new Language(data, adapter), [errorsInPlace, reparsing()])
}
