// Finds the words of an action that are `$` and `@` references. references.ts says what they mean.
import { referenceEnd } from '../syntax/code/lexemes.js'
import { freeNames, type Code, type CodeToken, type Word } from '../syntax/code/index.js'
import { isIdentifier } from '../syntax/reserved-names.js'

/** The names that a reference, or else TypeScript's own syntax, may be about. */
interface Surroundings {
  readonly symbols: { has(name: string): boolean }
  readonly declaredNames: ReadonlySet<string>
}

/** Marks the code so that `@1`, `$<T>1`, `$-1` and `$[a.b]` parse as identifiers, as `$1` does. */
export function maskReferences(code: Code, { symbols, declaredNames }: Surroundings): Code {
  const candidates = referenceTokens(code).filter(({ text }) => !isIdentifier(text))
  if (candidates.length === 0) return code
  const words = new Set(code.tokens.map(({ text }) => text))
  const mayBeVariable = (name: string): boolean => declaredNames.has(name) || words.has(name)

  // `@name` is also a decorator, and `$[name]` an element of a variable named `$`.
  const isTypeScript = ({ text }: CodeToken): boolean => {
    if (text.startsWith('$[')) return !symbols.has(text.slice(2, -1).trim()) && mayBeVariable('$')
    const name = text.slice(1)
    const mayBeDecorator = text[0] === '@' && name !== '$' && isIdentifier(name)
    return mayBeDecorator && !symbols.has(name) && mayBeVariable(name)
  }
  return { ...code, masked: candidates.filter((token) => !isTypeScript(token)) }
}

/** The references of a parsed action. A `$name` that it declares itself is an ordinary variable. */
export function freeReferences(masked: Code): Word[] {
  return freeNames(masked)
    .filter(({ name }) => referenceEnd(name, 0) === name.length)
    .map(({ name, start, end }) => ({ text: name, start, end }))
}

/** All that looks like a reference. This must do for a dropped action, which is never parsed. */
export function referenceTokens({ tokens }: Code): CodeToken[] {
  return tokens.filter(({ kind }) => kind === 'reference')
}
