import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { parse } from 'acorn'
import { transform } from 'sucrase'
import type { SourceMap } from '#tools'
import type { Range } from '../runner/outcome.js'
import { errorAt, type Problem } from './problem.js'

/**
 * A generated module without its types, and the way back from its lines and columns, which count
 * from 1.
 */
export interface Script {
  readonly code: string
  readonly locate: (line: number, column: number) => Range | undefined
}

type Locate = Script['locate']

/** Strips the types, or says where in the grammar the code is at fault. */
export function toScript(typescript: string, map: SourceMap): Script | Problem {
  const inGrammar = locator(map)
  let script: Script = { code: typescript, locate: inGrammar }
  try {
    script = strip(typescript, inGrammar)
    return findImport(script) ?? script
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number; column: number } }
    // Sucrase counts columns from 1, and Acorn from 0.
    const isAcorn = 'raisedAt' in (error as object)
    const range = loc && script.locate(loc.line, loc.column + Number(isAcorn))
    return errorAt(message.replace(/ \(\d+:\d+\)$/, ''), range)
  }
}

function strip(typescript: string, inGrammar: Locate): Script {
  const { code } = transform(typescript, { transforms: ['typescript'], disableESTransforms: true })
  const lineOf = (text: string, line: number): string => text.split('\n', line)[line - 1] ?? ''
  const locate: Locate = (line, column) =>
    inGrammar(line, columnBefore(lineOf(typescript, line), lineOf(code, line), column))
  return { code, locate }
}

/**
 * Sucrase's source maps lose their columns after the first empty piece of a template. But it keeps
 * each line in its place and only takes words away, so a word can be found again by matching those
 * before it.
 */
function columnBefore(typed: string, stripped: string, column: number): number {
  const WORD = /[\w$]+|\S/g
  const candidates = typed.matchAll(WORD)
  for (const { 0: word, index } of stripped.matchAll(WORD)) {
    let candidate = candidates.next().value
    while (candidate && candidate[0] !== word) candidate = candidates.next().value
    if (!candidate) break
    if (index + word.length >= column) return candidate.index + 1
  }
  return column
}

/**
 * Also throws the errors that Sucrase does not look for, and to which a browser's `import` gives no
 * place.
 */
function findImport({ code, locate }: Script): Problem | undefined {
  const { body } = parse(code, { ecmaVersion: 'latest', sourceType: 'module', locations: true })
  const importing = body.find((statement) => 'source' in statement && statement.source)
  const source = importing && 'source' in importing ? importing.source : undefined
  if (!source) return undefined
  const { line, column } = source.loc!.start
  const message = `the playground has only this file, so it cannot import ${source.raw}`
  return errorAt(message, locate(line, column + 1))
}

/** A map gives only a point, so the range is the word there. */
function locator(map: SourceMap): Locate {
  const traced = new TraceMap(map)
  const [grammar] = map.sourcesContent
  return (line, column) => {
    if (line <= 0 || column <= 0) return undefined
    const place = originalPositionFor(traced, { line, column: column - 1 })
    if (!place?.line) return undefined
    let lineStart = 0
    for (let count = 1; count < place.line; count++) lineStart = grammar.indexOf('\n', lineStart) + 1
    const from = lineStart + place.column
    const word = /^[\w$]+/.exec(grammar.slice(from, from + 100))?.[0]
    return { from, to: from + (word?.length ?? 1) }
  }
}
