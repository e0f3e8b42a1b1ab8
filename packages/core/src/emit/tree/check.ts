// What a syntax tree cannot do. It is made by the scanner and the tables alone, from a single text.
import type { Automaton } from '../../automaton/automaton.js'
import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { actionsIn } from '../../grammar/grammar.js'
import { flexUsesIn } from '../../scanner/vocabulary.js'
import { declaredNames, spanIn } from '../../syntax/code/index.js'
import type { Plan } from '../scanner/plan.js'
import { namesReachedFrom } from '../scanner/reached-names.js'
import { changeOf, isOnlyChanged } from '../scanner/state.js'

const CHANGES_CONDITION = new Set(['BEGIN', 'yy_push_state', 'yy_pop_state'])

export function checkTreeGrammar(
  { grammar, conflicts }: Automaton,
  hasScanner: boolean,
  diagnostics: Diagnostics,
): void {
  const { syntaxTree, glr } = grammar.settings
  if (!syntaxTree) return
  if (!hasScanner) {
    diagnostics.error(syntaxTree, 'api.syntax-tree scans parts of a text again, so it needs a %lex block or a .l file')
  }
  if (glr && conflicts.length > 0) {
    diagnostics.error(syntaxTree, 'api.syntax-tree works on one stack, so a %glr-parser must have no conflicts')
  }
}

export function checkTreeScanner({ grammar, liveCode, parseCode, ownNames, diagnostics }: Plan): void {
  for (const code of liveCode) {
    for (const use of flexUsesIn(code, ownNames).filter(({ name }) => name === 'yyinclude')) {
      diagnostics.error(
        spanIn(code, use),
        'a syntax tree has one text, so yyinclude cannot be used with api.syntax-tree',
      )
    }
  }
  const hidden = new Set([...parseCode].flatMap((code) => [...declaredNames(code)]))
  const reads = namesReachedFrom(liveCode, grammar).filter(({ node }) => !isOnlyChanged(node))
  const read = new Set(reads.map(({ name }) => name))
  const isShared = (name: string): boolean => ownNames.has(name) && !hidden.has(name) && read.has(name)
  const actions = Array.from(actionsIn(grammar), ({ code }) => code)
  const calls = actions
    .flatMap((code) => flexUsesIn(code, ownNames).map((use) => ({ ...use, code })))
    .filter(({ name }) => CHANGES_CONDITION.has(name))
  const changes = namesReachedFrom(actions, grammar).filter(({ name, node }) => isShared(name) && changeOf(node))
  const notes = [{ message: 'let the scanner decide by itself, with yyexpects if it needs to ask the parser' }]
  for (const use of [...calls, ...changes]) {
    const message = `api.syntax-tree runs no parser action, so none may steer the scanner with ${use.name}`
    diagnostics.error(spanIn(use.code, use), message, { notes })
  }
}
