import type { Import } from 'es-module-lexer'
import { loadModuleLexer } from './libraries.js'

/** The imports of a text in JavaScript or TypeScript. */
export function importsIn(code: string): readonly Import[] {
  try {
    return loadModuleLexer().parse(code)[0]
  } catch {
    // The lexer guesses where a regular expression starts, and some TypeScript or another language misleads it.
    return []
  }
}
