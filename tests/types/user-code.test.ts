import { readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { root } from '../support/tools.js'
import { project, SAME, tsc, tsconfig, VERSIONS } from './typescript.js'
import { declare } from './user-code.js'

/** For each export, the declared type must be the one that TypeScript infers from the code itself. */
const EXACT = `
import { helper, type Shape } from './helper.js'
import * as all from './helper.js'
interface Hidden { a: Deeper }
type Deeper = { shape: Shape }
const hiddenValue = { a: 1 }
export { helper, hiddenValue as renamed }
export * from './helper.js'
export const annotated: Map<string, Hidden> = new Map(), one = 1, minus = -1, text = 'a', yes = true, big = 1n
export let counter = 0, word = \`a\${counter}\`
export const pattern = /a/g, product = 2 ** 10 * (3 + 4), alias = all.helper
export const table = new Map<string, number[]>(), date = new Date(0), cast = JSON.parse('') as Hidden[]
export const list = [1, 2], mixed = [1, 'a'], record = { a: 1, 'b-c': ['x'], d: { e: true }, f: (x: number): string => '' }
export const frozen = { a: [1, 'b'], c: -1 } as const, checked = ['a'] as const satisfies readonly string[]
export const arrow = <T,>(a: T, b = 1, ...c: string[]): T[] => [a]
export const curried = (a: number): ((b: number) => number) => (b) => a + b
export const bare = (a: number): () => void => () => {}
export const expression = async function named(a: Hidden) {}
export function plain({ a }: Hidden, [b]: number[] = [], c?: string): { a: 1 } { return { a: 1 } }
export function leading(a = 1, b: string) {}
export function guard<T extends { a: 1 } = { a: 1 }>(this: void, a: unknown): a is T { return true }
export async function later(): Promise<void> {}
export function* items(): Generator<number> {}
export function overloaded(a: string): string
export function overloaded(a: number): number
export function overloaded(a: any) { return a }
export declare const ambient: Hidden
export namespace Space { const inner = 1; export const outer: typeof inner = 1; export function f(): void {} }
`

const NOMINAL = `
const key = 'k'
function mix<T>(base: T) { return base }
/** A node. */
export abstract class Node<T = string> extends Error implements Iterable<T> {
  static count = 0
  static { Node.count = 1 }
  #secret = 1
  private cache = new Map<string, T>()
  readonly kind = 'node'
  declare extra: number
  optional?: T; definite!: T;
  [key] = 1
  static = 1
  handler = (a: T): void => {}
  abstract size(): number
  constructor(public readonly value: T, protected depth = 0, public note?: string) { super() }
  get name2(): string { return '' }
  set name2(a) {}
  get(a: string): string
  get(a: number): number
  get(a: any) { return a }
  async load(a = 'x') {}
  *[Symbol.iterator](): Iterator<T> {}
  override toString(): string { return '' }
}
export class Mixed extends mix(Error) {}
export class Simple { a = 1 }
export const simple = new Simple(), id = Symbol('id')
export enum Kind { A, B = 5, C, D = 'd', E = B | 2 }
export enum Computed { A = 'abc'.length, B = A + 1 }
export const { first, rest: [second] } = { first: 1, rest: [2] }
export const unknown = mix(1), choice = key ? 1 : 2 as number
export function untyped(a = null) { return a }
const secret = 1
declare global { var fromGrammar: number }
`

const USE = `
import { same } from './same.js'
import * as real from './exact.js'
import * as declared from './exact.y'
import { Node, Kind, Mixed, simple, Simple, first, second, unknown, choice, untyped } from './nominal.y'
// @ts-expect-error
import { secret, mix } from './nominal.y'
same<keyof typeof declared, keyof typeof real>(true)
${'helper renamed annotated one minus text yes big counter word pattern product alias table date cast list mixed record frozen checked arrow curried bare expression plain leading guard later items overloaded ambient Space.outer Space.f'
  .split(' ')
  .map((name) => `same<typeof declared.${name}, typeof real.${name}>(true)`)
  .join('\n')}
same<keyof typeof declared.Space, 'outer' | 'f'>(true)
same<Node<1>['value' | 'definite'], 1>(true)
same<Node['kind'], 'node'>(true)
same<Node['note'], string | undefined>(true)
same<Node['k' | 'extra' | 'static'] | (typeof Node)['count'] | ReturnType<Node['size' | 'get']>, number>(true)
same<Node['load'], (a?: string) => Promise<void>>(true)
same<Node['handler'], (a: string) => void>(true)
same<Node['name2'], string>(true)
same<\`\${Kind.A} \${Kind.C} \${Kind.D} \${Kind.E}\`, '0 6 d 7'>(true)
same<typeof simple, Simple>(true)
same<[typeof first, typeof second, typeof unknown, typeof choice, ReturnType<typeof untyped>], [any, any, any, any, any]>(true)
same<typeof fromGrammar, number>(true)
new Mixed()
`

/** Real code: the declarations of every module of the core, each in the place of its module. */
function realDeclarations(name, path) {
  const folder = fileURLToPath(new URL(path, import.meta.url))
  const files = readdirSync(folder, { recursive: true }).filter((file) => /(?<!\.d)\.ts$/.test(file))
  return files.map((file) => [
    `${name}/${String(file).slice(0, -3)}.d.ts`,
    declare(readFileSync(join(folder, file), 'utf8')) || 'export {}',
  ])
}

const CORE = Object.fromEntries(realDeclarations('core', '../../packages/core/src'))

test.each(VERSIONS)('declarations of user code are valid and exact in TypeScript %s', (version) => {
  const folder = project(version, {
    'tsconfig.json': tsconfig({ noUnusedLocals: false, noUnusedParameters: false, lib: ['es2023'] }),
    'same.ts': SAME,
    'helper.ts': 'export interface Shape { sides: number }\nexport const helper = (a: Shape) => a.sides',
    'exact.ts': EXACT,
    'exact.d.y.ts': declare(EXACT),
    'nominal.d.y.ts': declare(NOMINAL),
    'use.ts': USE,
    ...CORE,
  })
  symlinkSync(join(root, 'packages/core/node_modules/@babel'), join(folder, 'node_modules/@babel'), 'junction')
  expect(tsc(folder)).toBe('')
})

test('only what is needed is declared, with its documentation', () => {
  const code = `import a from 'a'\nimport { B } from 'b'\n/** A tree. */\ntype Tree = B[]\ntype Other = 1\nconst c = a()\nc.run()`
  expect(declare(code, 'declare function parse(): Tree')).toBe(
    `import { B } from 'b';\n/** A tree. */\ntype Tree = B[];\nexport {};\n`,
  )
  expect(declare(code, 'declare const a1: { Tree: "Other" }')).toBe('')
})

test('deeply nested code and long chains are declared without a crash', () => {
  for (const [open, close] of ['[ ]', '( )', '{a: }', '()=> ', '(a= )=>1'].map((it) => it.split(' '))) {
    expect(declare(`export const a = ${open.repeat(100)}1${close.repeat(100)}`)).toMatch(/^export declare const a: /)
  }
  expect(declare(`export const a = 1${' + 1'.repeat(2000)}`)).toContain('a: number;')
  expect(declare('export namespace A {'.repeat(100) + '}'.repeat(100))).toMatch(/^export declare namespace A/)
  const doublings = Array.from({ length: 50 }, (_, index) => `A${index + 1} = A${index} + A${index}`)
  expect(declare(`export enum E { A0 = 'a', ${doublings.join()} }`)).toContain('A2 = "aaaa"')
})
