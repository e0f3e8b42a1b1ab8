// What the release declared is still declared, with the same type. Exports and optional members may be added.
import { join } from 'node:path'
import { generate } from '@gaur/core'
import fc from 'fast-check'
import ts from 'typescript5'
import { describe, expect, test } from 'vitest'
import { structured } from '../fuzz/grammar-texts.js'
import { createRandom } from '../support/random.js'
import { lacks, scratchFolder } from '../support/tools.js'
import { grammarCase } from './bison-cases.js'
import { buildRelease, scaled, SEED, timeout } from './build-release.js'
import { times } from './case.js'
import { findBreak } from './compare-types.js'
import { jisonCase } from './jison-cases.js'

/** For each pair of declaration files, what is wrong with the second. */
function faultsOf(pairs: string[][]): (string | undefined)[] {
  const files = pairs.flatMap(([before, now], index) => [
    [`before${index}.d.ts`, before],
    [`now${index}.d.ts`, now],
  ])
  const folder = scratchFolder(Object.fromEntries(files))
  const paths = files.map(([name]) => join(folder, name))
  const program = ts.createProgram(paths, {
    strict: true,
    lib: ['lib.es2022.d.ts'],
    types: [],
    target: ts.ScriptTarget.ES2022,
  })
  const errorIn = (path: string) => {
    const file = program.getSourceFile(path)
    const [error] = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
    return error && ts.flattenDiagnosticMessageText(error.messageText, '\n')
  }
  return pairs.map((_, index) => {
    const [before, now] = paths.slice(index * 2)
    return (errorIn(before) ? undefined : errorIn(now)) ?? findBreak(program, before, now)
  })
}

describe.skipIf(lacks('history'))('beside the release', { timeout }, () => {
  test('declarations give the same types', () => {
    const release = buildRelease()
    const sources = fc.sample(structured, { numRuns: scaled(10), seed: SEED })
    const grammars = [
      ...times(scaled(18), (index) => grammarCase(createRandom(SEED + index))),
      ...times(scaled(4), (index) => jisonCase(createRandom(SEED + index))),
      ...sources.map((source) => ({ source, filename: 'g.y' })),
    ]
    const built = grammars.flatMap(({ source, filename }) => {
      const options = { filename, warnings: 'none' }
      const before = release(source, options).declarations
      return before ? { source, pair: [before, generate(source, options).declarations ?? 'export {}'] } : []
    })
    expect(built.length).toBeGreaterThan(grammars.length / 2)
    for (const [index, fault] of faultsOf(built.map(({ pair }) => pair)).entries()) {
      expect(fault, built[index].source).toBeUndefined()
    }
  })

  test('the comparison of types sees a break, and lets an addition pass', () => {
    const before = `interface A { a: number; next?: A }
      export declare function f(x: string, y?: A): { ok: true; all: A[] } | { ok: false }`
    const edits: [from: string, to: string, fault: RegExp | undefined][] = [
      ['next?: A }', 'next?: A; more?: 1 }\nexport type B = 1', undefined],
      ['y?: A', 'renamed?: A, z?: 1', undefined],
      ['a: number', 'a: any', /^f.* was A \| undefined/],
      ['a: number', 'a?: number', /^f/],
      ['next?: A', 'next?: A; more: 1', /^f/],
      ['x: string', 'x: string | number', /was string, and is string \| number/],
      ['y?: A', 'y: A | undefined', /another number of arguments/],
      ['A[]', 'any[]', /^f\(\) was/],
      ['function f', 'function g', /f is gone/],
      ['a: number', 'a: Missing', /Cannot find name/],
    ]
    const faults = faultsOf(edits.map(([from, to]) => [before, before.replace(from, to)]))
    expect(faults).toEqual(edits.map(([, , fault]) => fault && expect.stringMatching(fault)))
  })
})
