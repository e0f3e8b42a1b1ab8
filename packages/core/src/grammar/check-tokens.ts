// Warns of code that builds, but then gives the parser the wrong token or none.
import type { Diagnostics } from '../diagnostics/diagnostics.js'
import {
  callOf,
  freeNames,
  isCall,
  isMember,
  memberOf,
  rangeOf,
  spanIn,
  treeOf,
  unwrapped,
  type Code,
  type Use,
} from '../syntax/code/index.js'
import { GLOBAL_VALUES } from '../syntax/reserved-names.js'
import { elementsIn, type Declaration } from '../syntax/tree.js'
import { maskReferences } from './find-references.js'
import { tokenNames, type Grammar } from './grammar.js'
import { mayBecomeToken } from './token-values.js'

/** A token that is named like a global gets no constant, so in a keyword table `JSON` is the global. */
export function checkGlobalsAsTokens(grammar: Grammar, pieces: readonly Code[], diagnostics: Diagnostics): void {
  const { declaredNames } = grammar.code
  const isGlobal = (name: string): boolean => GLOBAL_VALUES.has(name) && !declaredNames.has(name)
  const globals = new Set(tokenNames(grammar).filter(isGlobal))
  if (globals.size === 0) return
  for (const piece of pieces) {
    for (const use of freeNames(piece)) {
      if (!globals.has(use.name) || !mayBecomeToken(use.node)) continue
      const span = spanIn(piece, use)
      const message = `${use.name} is JavaScript's own here, not the token; write '${use.name}' for that`
      const notes = [{ message: `or write globalThis.${use.name} if this is meant` }]
      diagnostics.warn('other', span, message, { notes })
    }
  }
}

/** Finds a `yylex` that gives `{ type: text.charCodeAt(at) }`, as one in C would. */
export function checkCodesAsTokens({ code }: Grammar, diagnostics: Diagnostics): void {
  if (!code.declaredNames.has('yylex')) return
  for (const piece of code.moduleLevel) {
    for (const node of treeOf(piece).nodes) {
      if (node.type !== 'ObjectProperty') continue
      if (node.key.type !== 'Identifier' || node.key.name !== 'type') continue
      const call = unwrapped(node.value)
      if (!isCall(call) || !isMember(call.callee)) continue
      if (memberOf(call.callee.object)?.name !== 'charCodeAt') continue
      const span = spanIn(piece, rangeOf(call.callee.property))
      const message = 'a character above U+00FF has the code of a named token, and would be taken for it; write charAt'
      diagnostics.warn('other', span, message, { fix: { span, replacement: 'charAt' } })
    }
  }
}

/** With `api.actions none` or `tree`, actions that steer the scanner are dropped with the rest. */
export function checkDroppedActions(declarations: readonly Declaration[], diagnostics: Diagnostics): void {
  for (const declaration of declarations) {
    if (!('alternatives' in declaration)) continue
    for (const element of elementsIn(declaration.alternatives)) {
      if (element.kind !== 'action') continue
      const steering = freeNames(maskAll(element.code)).find(steersScanner)
      if (!steering) continue
      const message = `api.actions drops this action, so ${steering.name} will not run, and valid text may be rejected`
      diagnostics.warn('other', spanIn(element.code, steering), message)
    }
  }
}

function steersScanner({ name, node }: Use): boolean {
  return /^(?:BEGIN|yy_push_state|yy_pop_state)$/.test(name) && callOf(node) !== undefined
}

function maskAll(code: Code): Code {
  return maskReferences(code, { symbols: { has: () => true }, declaredNames: new Set() })
}
