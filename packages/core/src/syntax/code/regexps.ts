import { RegExpSyntaxError, RegExpValidator } from '@eslint-community/regexpp'
import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { nestedTooDeeply } from '../settings.js'
import { spanIn, type Code } from './code.js'
import { rangeOf, sourceOf } from './nodes.js'
import { treeOf } from './tree.js'

/** The host's own `RegExp` will not do, since a grammar must mean the same on old and new hosts. */
const EDITION = 2025

/** Thrown to stop the validator, which recurses. */
class TooDeep extends Error {}

/** Compilers do not look inside a regular expression, so a bad one would fail as the module loads. */
export function checkRegExps(code: Code, nesting: number, diagnostics: Diagnostics): void {
  for (const node of treeOf(code).nodes) {
    if (node.type !== 'RegExpLiteral') continue
    const fault = faultIn(sourceOf(code, node), nesting)
    if (fault) diagnostics.error(spanIn(code, rangeOf(node)), fault)
  }
}

function faultIn(literal: string, nesting: number): string | undefined {
  try {
    validatorUpTo(nesting).validateLiteral(literal)
    return undefined
  } catch (error) {
    if (error instanceof TooDeep) return nestedTooDeeply('this code', nesting)
    if (error instanceof RegExpSyntaxError) return `invalid regular expression: ${reasonOf(error)}`
    throw error
  }
}

function validatorUpTo(nesting: number): RegExpValidator {
  // The whole expression is an alternative too.
  let depth = -1
  const enter = (): void => {
    if (++depth > nesting) throw new TooDeep()
  }
  const leave = (): void => {
    depth--
  }
  return new RegExpValidator({
    ecmaVersion: EDITION,
    onAlternativeEnter: enter,
    onAlternativeLeave: leave,
    onCharacterClassEnter: enter,
    onCharacterClassLeave: leave,
  })
}

/** The end of `Invalid regular expression: /+/: Nothing to repeat`. */
export function reasonOf({ message }: SyntaxError): string {
  return message.split(': ').at(-1)!.toLowerCase()
}
