// A library that wraps a parser has to name its types in its own declarations.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { generateFrom } from '../support/load.js'
import { project, SAME, tsc, tsconfig, VERSIONS } from './typescript.js'

const grammar = (declarations: string) => `%define api.push-pull both
${declarations}
%lex
%%
<<LITERALS>>
/lex
%%
s: 'a';`

const GRAMMARS = {
  'plain.y': grammar('%type <number> s'),
  'tree.y': grammar('%define api.actions tree'),
  'own.y': grammar(`%{
export interface Location { own: true }
interface Position { own: true }
export const ParseResult: Position = { own: true }
export class ParseError {}
%}`),
  'star.y': grammar("%{ export * from './ast.js' %}"),
  'old.jison': '%%\ns: A;',
}

/** Nothing here is annotated, so TypeScript must find a name for each type. */
const wrapper = (module: string) => `import parser, * as g from '${module}'
export const all = parser
export const check = (text: string) => g.tryParse(text)
export const errors = check('').errors[0], start = errors?.location?.start, place = errors?.location
export const tokens = [...g.tokenize('')], expected = g.expectedAfter('')
export const pusher = g.createPushParser(), push = pusher.push
export const functions = [g.parse.bind(undefined), g.parseStream.bind(undefined)] as const
export const value = g.parse('')
`

const JISON_WRAPPER = `import parser, { type JisonHash, type JisonLexer, type JisonLocation } from './old.jison.js'
export const all = parser, lexer = parser.lexer, report = parser.parseError
export type Named = [JisonHash, JisonLexer, JisonLocation]
`

const NAMES = `import { same } from './same.js'
import type * as plain from './plain.y.js'
import type * as tree from './tree.y.js'
import type * as own from './own.y.js'
import type * as star from './star.y.js'
same<ReturnType<typeof plain.tryParse>, plain.ParseResult<number>>(true)
same<Parameters<typeof plain.parse>, [string | Iterable<plain.InputToken>, (plain.ParseOptions | undefined)?]>(true)
same<plain.ParseResult<1>['errors'][number], plain.ParseErrorLike>(true)
same<plain.ParseError['location'], plain.Location | undefined>(true)
same<plain.Location['start'], plain.Position>(true)
same<ReturnType<typeof plain.tokenize>, IterableIterator<plain.ScannedToken>>(true)
same<ReturnType<typeof plain.expectedAfter>, plain.ExpectedToken[]>(true)
same<ReturnType<typeof plain.createPushParser>, plain.PushParser<number>>(true)
same<Parameters<typeof plain.parseStream>[0], plain.Chunks>(true)
same<ReturnType<typeof tree.parse>, tree.ParseTree>(true)
same<keyof own.Location | keyof typeof own.ParseResult, 'own'>(true)
same<keyof own.YYLocation, 'start' | 'end'>(true)
same<keyof star.Location, 'file'>(true)
// @ts-expect-error: the grammar's own is not exported, and Gaur's gives way to it.
export type Hidden = own.Position
`

const FORMS = { declarations: 'd.ts', code: 'ts' }

test.each(VERSIONS.flatMap((version) => Object.keys(FORMS).map((form) => [version, form])))(
  "TypeScript %s writes a wrapper's declarations from a parser's %s",
  (version, form) => {
    const modules = Object.entries(GRAMMARS).flatMap(([filename, source]) => [
      [`${filename}.${FORMS[form]}`, generateFrom(source, { filename })[form]],
      [`use-${filename}.ts`, filename.endsWith('.y') ? wrapper(`./${filename}.js`) : JISON_WRAPPER],
    ])
    const folder = project(version, {
      'tsconfig.json': tsconfig({ noEmit: false, declaration: true, emitDeclarationOnly: true, outDir: 'out' }),
      'ast.ts': 'export interface Location { file: string }',
      'same.ts': SAME,
      'names.ts': NAMES,
      ...Object.fromEntries(modules),
    })
    expect(tsc(folder)).toBe('')
    const written = readFileSync(join(folder, 'out/use-plain.y.d.ts'), 'utf8')
    expect(written).toContain('check: (text: string) => g.ParseResult<number>')
  },
)
