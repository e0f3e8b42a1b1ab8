import type { Dialect } from './dialect.js'
import { emitModule } from './emit/emit-module.js'
import { buildGrammar } from './grammar/build-grammar.js'
import { readGrammarFile } from './syntax/read-grammar-file.js'

/** Bison's grammar files. */
export const bison: Dialect = (file, options, diagnostics) => {
  const syntax = readGrammarFile(file, options, diagnostics)
  const grammar = syntax && buildGrammar(syntax, [], diagnostics)
  return grammar && { grammar, emit: (automaton) => emitModule(automaton, undefined, diagnostics) }
}
