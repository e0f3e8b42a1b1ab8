// Grammars whose code needs its tsconfig. The files that they import are JavaScript in all but name, since compiling
// those is the host's job.

const grammar = (code: string, value: string) =>
  `%{\n${code}\n%}\n%lex\n%%\n<<LITERALS>>\n/lex\n%%\ns: '1' { $$ = ${value} };\n`

const tsconfig = (compilerOptions: object) =>
  JSON.stringify({ compilerOptions: { allowArbitraryExtensions: true, ...compilerOptions } })

/** One project, with a grammar and a tsconfig in each folder. */
export const CASES = {
  /** Vite's templates keep the options in a tsconfig that the nearest one refers to. */
  imports: {
    files: {
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
      'tsconfig.app.json': tsconfig({}),
      'ast.js': 'export const leaf = (n) => `leaf ${n}`',
      'effect.js': "globalThis.effect = 'ran'",
      'types.d.ts': 'export interface Only {}',
      'node_modules/only-types/package.json': '{ "name": "only-types", "types": "index.d.ts" }',
      'g.y': grammar(
        `import { Node, leaf } from './ast.js'
        import { Kind } from './effect.js'
        import { Only } from './types.js'
        import { Program } from 'only-types'
        import { Stats } from 'node:fs'
        type All = Kind | Only | Program | Stats`,
        '[leaf(1) as Node, globalThis.effect].join()',
      ),
    },
    value: 'leaf 1,ran',
  },
  standard: {
    files: {
      'tsconfig.json': tsconfig({ target: 'esnext' }),
      'g.y': grammar(
        `const twice = (method, { kind }) => function () { return kind + method.call(this) * 2 }
        class Box { accessor n = 21; empty?: number; @twice get() { return this.n } }`,
        "[new Box().get(), 'empty' in new Box()].join()",
      ),
    },
    value: 'method42,true',
  },
  experimental: {
    files: {
      'base.json': tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true, target: 'es2017' }),
      'tsconfig.json': '{ "extends": "./base.json" }',
      'g.y': grammar(
        `const log: unknown[] = []
        Reflect.metadata = (key, type) => () => { if (key === 'design:returntype') log.push(type.name) }
        const note = (_, name, index) => { log.push(name, index) }
        class Box { empty?: number; get(@note n: number): string { return '' } }
        { using resource = { [Symbol.dispose]() { log.push('disposed') } } }`,
        "[...log, 'empty' in new Box()].join()",
      ),
    },
    value: 'String,get,0,disposed,false',
  },
}

export function inFolder<Content>(folder: string, files: Record<string, Content>): Record<string, Content> {
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]))
}

/** The files of these cases, a main.js that uses them all, and what it prints. */
export function projectOf(...names: (keyof typeof CASES)[]) {
  const main = names.map((name) => `import ${name} from './${name}/g.y'\nconsole.log(${name}.parse('1'))`)
  const files = Object.assign({ 'main.js': main.join('\n') }, ...names.map((name) => inFolder(name, CASES[name].files)))
  return { files, printed: names.map((name) => CASES[name].value).join('\n') }
}

export const WITH_PATHS = {
  'tsconfig.json': tsconfig({ paths: { '@/*': ['./src/*'] } }),
  'src/lib/ast.ts': "export const leaf = () => 'by paths'",
  'src/g.y': grammar("import { leaf } from '@/lib/ast'", 'leaf()'),
  'main.js': "import { parse } from './src/g.y'\nconsole.log(parse('1'))",
}

export { grammar as grammarWith, tsconfig as tsconfigWith }
