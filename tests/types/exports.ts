// Module-level code for the test of declarations. Each line that exports `it` is a case, and gets a module of its own.

export const HELPER = `
export interface Shape { sides: number }
export class Box<T> { held?: T }
export const Maker: new <T>() => { made: T } = class { made: any }
export const maybe: { port: number } | undefined = Math.random() ? { port: 1 } : undefined
export const BASE = 10
export function helper(shape: Shape) { return shape.sides }
`

/** What is written out or evident: the declared type is the one that TypeScript infers. */
export const EXACT = String.raw`
export const it = 1
export const it = -0x10
export const it = 1_000.5e3
export const it = -12n
export const it = 'it\'s </script>'
export const it = ${'`plain`'}
export let it = ${'`a${1}`'}
export const it = false
export let it = true
export var it = 'a'
export const it = 1e999 - 1
export const it = 2 ** 10 * (3 + ~4)
export const it = /[/}]/g
export const it = [1, 2]
export const it = [1, 'a', [true]]
export const it = [1, , 2]
export const it = [(a: number) => 1]
export const it = { a: 1, 'b-c': ['x'], 3: { e: true }, ['d']: 2 }
export const it = { new: 1, get: 2, async: (x: number): string => '' }
export const it = { add(a: number, b = 1): number { return a + b }, async load() {} }
export const it = {}
export const it = { a: [1, 'b', -2n], c: { d: true } } as const
export const it = <const>['a', 'b']
export const it = ['a'] as const satisfies readonly string[]
export let it = 'a' as const
export const it = { f: () => 1 } as const
export const it = JSON.parse('') as { a: string }[]
export const it = <number[]>JSON.parse('')
export const it = 1 + 2 as unknown as string
export const it = [null as string | null, 1]
export const it = (JSON.parse('') as () => void)
export const it = new Map<string, number[]>()
export const it = new Set<Array<Set<1>>>
export const it = new Date(0)
export const it = new Error('no')
export const it = new Promise<void>(() => {})
class Own { a = 1 }; export const it = new Own()
class Own<T> { a?: T }; export const it = new Own<string>()
import { Box } from './helper.js'; export const it = new Box<string>()
import { Maker } from './helper.js'; export const it = new Maker<string>()
import * as all from './helper.js'; export const it = new all.Box<1>()
import * as all from './helper.js'; export const it = all.helper
import { helper } from './helper.js'; export const it = helper
import type { Shape } from './helper.js'; type Two = [Shape, Shape]; export let it: Two | undefined
export { helper as it } from './helper.js'
export * as it from './helper.js'
export const it: import('./helper.js').Shape = { sides: 3 }
const hidden = { a: { b: 1 } }; export { hidden as it }
const hidden = { a: { b: 1 } }; export const it = hidden.a.b
const one = 1; export const it = one
const options: { depth?: number } = {}; export const it = options.depth
export const it: /* a } */ Map<string, // a comment${'\u2028'} number> = new Map()
export declare const it: number[]
export let it!: string
export const it = <T,>(a: T, b = 1, ...c: string[]): T[] => [a]
export const it = <const T extends readonly unknown[]>(...all: T): T => all
export const it = (a: number): ((b: number) => number) => (b) => a + b
export const it = (a: number) => (b: string) => ({ c: 1 })
export const it = (a: number) => 1 as typeof a
export const it = () => { throw new Error() }
export const it = async () => 1
export const it = async () => Promise.resolve(1) as Promise<number>
export const it = async function named(a: string) {}
export function it({ a }: { a: 1 }, [b]: number[] = [], c?: string): { a: 1 } { return { a } }
export function it(a = 1, b: string) {}
export function it(first = () => {}, second: 1) {}
export function it() { throw new Error() }
export function it<T extends { a: 1 } = { a: 1 }>(this: void, a: unknown): a is T { return true }
export function it(a: unknown): asserts a {}
export function it(...[a, b]: [number, string]): void {}
export function* it(): Generator<number> {}
export function it(a: string): string; export function it(a: number): number; export function it(a: any) { return a }
export declare function it(a: number): string
interface Promise { own: 1 }; export async function it() {}
class RegExp {}; export const it = /a/
type Date = 1; export const it = new Date()
export class it { a = 1; readonly b = 'b'; static c = [1]; d?: string; e!: number; declare f: 1 }
export class it { constructor(public a: string, readonly b = 0, public c?: () => void) {} }
export class it { constructor(a: 1); constructor(a: 2); constructor(public a: number) {} }
export class it { get a(): string { return '' } set a(value: string) {} static { it.name } }
export class it { set a(value: 1) {} accessor b = 1; m?(): void }
export class it<in out T = 1> extends Array<T> implements Iterable<T> { override toString(): string { return '' } }
export class it { [key: string]: number; static [key: number]: string }
const key = 'k'; export class it { [key] = 1; 'a b' = 2; 3 = 3; *[Symbol.iterator](): Iterator<1> {} }
export class it { static = 1; get = 2; readonly readonly = 3; async<T>(a: T): void {} }
export class it { get(a: string): 1; get(a: number): 2; get(a: any): any {} static get(): void {} }
export abstract class it { abstract size(): number; abstract readonly kind: string; abstract get a(): 1 }
const mark = (...all: any[]) => {}; @mark export class it { @mark a = 1; @mark m(): void {} }
export declare class it { a: number; m(): string }
export namespace it { const inner = 1; export const outer = inner; export function f(): void {} }
export namespace it.a.b { export let c = '' }
export namespace it { export declare const a: 1; export declare namespace b { const c: 2 } }
export function it(): void {}; export namespace it { export const extra = 1 }
namespace Space { export const a = 1 }; export import it = Space.a
enum E { A, B = 5, C, D = 'd', F = B | 2, G }; export let it!: ${'`${E}`'}
enum E { A = 1 << 2, B, 'c-d' = -A, F = E['c-d'] * E.B }; export let it!: ${'`${E}`'}
const P = 'p', N = 1 + 2; enum E { A = P + 'a', B = N, C, D = ${'`${P}${N}`'} }; export let it!: ${'`${E}`'}
enum F { X = 'x' }; enum E { A = F.X }; export let it!: ${'`${E}`'}
import { BASE } from './helper.js'; const enum E { A = BASE, B = A + 1 }; export let it!: ${'`${E}`'}
enum E { A = 'abc'.length, B = A + 1 }; export let it!: ${'`${E}`'}
declare module './helper.js' { interface Box<T> { more?: 1 } }; export let it!: import('./helper.js').Box<1>['more']
`

/** What takes a type checker: the declared type may be wider than the inferred one, or `any`. */
export const SAFE = String.raw`
const n: unknown = 3; export const it = n as number % 2
const n: unknown = 3; export const it = n as number > 2
const n: unknown = 3; export const it = n as string[] instanceof Array
const n: unknown = 3; export const it = n as string in {}
const n: unknown = 3; export const it = n ? 'a' : n as number
const n: unknown = 3; export const it = !n as boolean && 1
export const it = Symbol('x').toString()
export const it = Symbol.keyFor(Symbol.for('x'))
const Symbol = (name: string) => 1; export const it = Symbol('x')
export let it = Symbol('x')
export const it = null
export const it = 1 + '2'
export const it = 1n + 2n
export const it = 1 < 2
export const it = -'1'
export const it = (Math.random(), 'a')
export const it = 'abc'.length
export const it = [1, 2].length
export const it = [1, 2][0]
export const it = /a/.test('a')
export const it = String.raw${'`a`'}.length
export const it = ((parts: TemplateStringsArray) => 1)${'`a`'}
export const it = (() => 1)()
export const it = function () { return 1 }()
export const it = new Date().getTime()
export const it = new Map([[1, 'a']])
export const it = new Proxy<{ a: 1 }>({ a: 1 }, {})
const Table = Map; export const it = new Table<string, 1>()
class Own<T> { constructor(public a: T) {} }; export const it = new Own(1)
class Own { a = 1 }; export const it = (Own: new () => string[]) => new Own()
export const it = (Date: new () => string[]) => new Date()
export const it = [...'abc']
export const it = [...'abc', 1] as const
export const it = [{ a: 1 }, { b: 2 }]
export const it = { a: 1, ...({} as { a?: string }) }
export const it = { ['a' + 'b']: 1 }
export const it = { get a() { return 1 }, set 'a'(value) {} }
const a = 1; export const it = { a }
export const it = { kind: 'a' } satisfies { kind: 'a' | 'b' }
export const { it } = { it: 1 }
export const [, { a: [it = 1] }] = [0, { a: [2] }]
for (var it of [1]); export { it }
const a: { port: number } | undefined = { port: 1 }; export const it = a.port
import { maybe } from './helper.js'; if (!maybe) throw 0; export const it = maybe.port
let a: string | number = 1; export const it = a
const one = 1; export let it = one
function f() {}; f.extra = 1; export const it = f.extra
export const it = await Promise.resolve(1)
export const it = class { a = 1 }
export const it = (a: number) => a + 1
export function it(a: number) { if (a) return 'a' }
export function it({ a, b = 1 } = { a: 1 }) {}
export function it({ a }: { a: number }, b: typeof a): typeof a { return b }
export function* it() { yield 1 }
export async function* it() { yield 1 }
export const it = { *items() { yield 1 } }
const mix = <T,>(base: T) => base; export class it extends mix(Error) { override name = 'it' }
const mix = <T,>(base: T) => base, Base = mix(Set); export class it extends Base<1> {}
export class it { ['a' + 'b']() {} get size() { return 1 } }
const key = String(1); export class it { [key]() {} }
`
