// The declarations of a grammar's exports, against what the real compiler infers from the same code.
import { join } from 'node:path'
import ts from 'typescript5'
import { expect, test } from 'vitest'
import { findBreak } from '../release/compare-types.js'
import { generateFrom } from '../support/load.js'
import { EXACT, HELPER, SAFE } from './exports.js'
import { project, tsc, tsconfig } from './typescript.js'
import { declare } from './user-code.js'

const linesOf = (text: string) => text.trim().split('\n')
const exact = linesOf(EXACT)
const cases = [...exact, ...linesOf(SAFE)]

const folder = project('7.1', {
  'tsconfig.json': tsconfig({ noUnusedLocals: false }, { include: ['declared*'] }),
  'helper.ts': HELPER,
  ...Object.fromEntries(cases.map((code, index) => [`real${index}.ts`, code])),
  ...Object.fromEntries(cases.map((code, index) => [`declared${index}.d.ts`, declare(code)])),
})

test('the declarations of varied exports compile with TypeScript 7.1', () => {
  expect(cases.length).toBeGreaterThan(150)
  expect(tsc(folder)).toBe('')
})

test('each has the type that TypeScript infers, or one that is safe for it', () => {
  const pairs = cases.map((_, index) => [`real${index}.ts`, `declared${index}.d.ts`].map((it) => join(folder, it)))
  const settings = { strict: true, target: 'es2022', lib: ['es2022'], module: 'nodenext', types: [] }
  const program = ts.createProgram(pairs.flat(), ts.convertCompilerOptionsFromJson(settings, folder).options)
  const checker = program.getTypeChecker()
  const typeIn = (path: string) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(path)!)!
    return checker.getTypeOfSymbol(checker.tryGetMemberInModuleExports('it', module)!)
  }
  const faultOf = ([real, declared]: string[], isExact: boolean) => {
    const [error] = [real, declared].flatMap((path) => {
      const file = program.getSourceFile(path)
      return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
    })
    if (error) return `${error.file!.fileName}: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`
    if (isExact) return findBreak(program, real, declared)
    const [inferred, given] = [typeIn(real), typeIn(declared)]
    if (checker.isTypeAssignableTo(inferred, given)) return undefined
    return `${checker.typeToString(inferred)} is no ${checker.typeToString(given)}`
  }
  const faults = pairs.map((pair, index) => [cases[index], faultOf(pair, index < exact.length)])
  expect(faults.filter(([, fault]) => fault)).toEqual([])
})

test('a name in one piece of code is known in another, and a token is a constant', () => {
  const { declarations } = generateFrom(`%{ class Own {} %} %token A %% s: A; %% export const a = new Own(), b = A`)
  expect(declarations).toContain(
    'declare const A = 258;\ndeclare class Own {\n}\nexport declare const a: Own, b: typeof A;',
  )
})

test("the sloppy literals of a Jison grammar are declared in TypeScript's spelling", () => {
  const source = String.raw`%% s: A; %% export const a = 017, b = '\101'`.replaceAll('%% ', '\n%%\n')
  expect(generateFrom(source, { filename: 'g.jison' }).declarations).toContain('const a = 15, b = "A";')
})
