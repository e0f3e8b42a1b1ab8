import { analyze, formatDiagnostic, type Options } from '@gaur/core'

/** Analyses a grammar named g.y, which must have no error but its conflicts. */
export function analyzed(source: string, options: Partial<Options> = {}) {
  const { automaton, diagnostics } = analyze(source, { filename: 'g.y', ...options })
  const text = diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, { caret: false })).join('\n')
  if (!automaton) throw new Error(text)
  return { automaton, grammar: automaton.grammar, diagnostics, text }
}
