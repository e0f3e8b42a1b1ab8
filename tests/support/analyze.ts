import { analyze, formatDiagnostic, type Options } from '@gaur/core'

/** Analyses a grammar named g.y, which must have no error but its conflicts. */
export function analyzed(source: string, options: Partial<Options> = {}) {
  const analysis = analyze(source, { filename: 'g.y', ...options })
  const { automaton, diagnostics } = analysis
  const text = diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, { caret: false })).join('\n')
  if (!automaton) throw new Error(text)
  return { ...analysis, automaton, grammar: automaton.grammar, text }
}
