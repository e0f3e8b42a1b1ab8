import { describe, expect, test } from 'vitest'
import { SourceFile } from '../../src/diagnostics/source-file.js'
import {
  declaredNames,
  exitsIn,
  exportedNames,
  freeNames,
  importSpecifiers,
  isAssigned,
  isMutated,
  mayReachEnd,
  readCode,
  returnsIn,
  sourceOf,
  statementOf,
  treeOf,
} from '../../src/syntax/code/index.js'

function codeOf(text, more = {}) {
  const code = { ...readCode(new SourceFile('g.y', text).span(0, text.length)), ...more }
  expect(treeOf(code).faults).toEqual([])
  return code
}
const free = (text, more) => freeNames(codeOf(text, more)).map(({ name }) => name)
const nodeOf = (text, name) => freeNames(codeOf(text)).find((use) => use.name === name).node

test.each([
  ['l: for (a of { b: c, d, e() {}, [f]: 1 }) { g.h?.i(j[k], m as N); continue l }', 'a c d f g j k m'],
  ['a(); function a(b = c) { var c; return b + c + d }', 'c d'],
  ['(function a() { a }); (class b { c = b }); a; b', 'a b'],
  ['{ let a; var b; function c() {} } a; b; c', 'a c'],
  ['function f() { { var a } a } a', 'a'],
  ['for (const a of [b]) a; a', 'b a'],
  ['switch (a) { case 1: let a; a }', 'a'],
  ['try {} catch ({ a, b: [c = d] }) { a; c } a', 'd a'],
  ['({ [a](a) { a } }); class B { @c m(c) {} static { var d } #e = 1; f = this.#e } d', 'a c d'],
  ['class A { constructor(private readonly a = b) { a } }', 'b'],
  ['type a = 1; interface b {} a; b', 'a b'],
  ['let x: (a: 1, ...b: []) => typeof a | typeof c.d; let y: { [e: string]: 1; f(g): void }', 'c'],
  ['let x: [a: 1, b?: C.D]; let y: import("m").e.f; function g(h): h is I {}', ''],
  ['enum A { b, c = b + d } A; b', 'd b'],
  ['namespace A.B { export const c = 1; c } A; B; c', 'B c'],
  ['import a, { b as c } from "m"; a; b; c; export { d, a as e }; export { f } from "m"', 'b d'],
  ['({ a, b: [c, ...d], e = f } = g)', 'a c d e f g'],
  ['import.meta.url; function f(this: A) { new.target }', ''],
  ['BEGIN A; BEGIN b ? C : D', 'BEGIN A BEGIN b C D'],
])('the free names of %j', (text, names) => expect(free(text).join(' ')).toBe(names))

test('a masked reference is a name', () => {
  const masked = [
    { start: 0, end: 2 },
    { start: 5, end: 10 },
  ]
  expect(free('@$ = $<T>1', { masked })).toEqual(['@$', '$<T>1'])
})

test.each([
  ['expression', '{ a } // b', ['a']],
  ['type', 'typeof a | B', ['a']],
  ['members', 'a: typeof b; c: D', ['b']],
  ['parameter', 'a: typeof b', ['b']],
])('the goal %s', (goal, text, names) => {
  const code = codeOf(text, { goal })
  expect(freeNames(code).map(({ start, end }) => text.slice(start, end))).toEqual(names)
})

test.each([
  ...['$$ = 1', '$$ ??= 1', '$$++', 'a\n--$$', '$$! += 1', '($$ as any) = 1', '(<any>$$) = 1'].map((it) => [it, true]),
  ...['($$ satisfies any) = 1', 'for ($$ of a);', '[a, $$] = b', '({ a: [...$$] } = b)'].map((it) => [it, true]),
  ...['({ $$ = 1 } = b)', 'for ([$$] of a);'].map((it) => [it, true]),
  ...['$$ == 1', '$$.a = 1', '++$$.a', 'a[$$] = 1', '[a = $$] = b', '$$\n++a', 'f($$)'].map((it) => [it, false]),
  ...['x = [$$]', '$$ in a', '({ [$$]: a } = b)', 'for (a of $$);'].map((it) => [it, false]),
])('assignment in %j', (text, expected) => expect(isAssigned(nodeOf(text, '$$'))).toBe(expected))

test.each([
  ...['a.b.c = 1', 'a["b"].c++', '(a.b as any).c <<= 1', '[a.b] = c', 'delete a.b'].map((it) => [it, true]),
  ...['a = 1', 'b[a.c] = 1', 'b = a.c', 'a.b().c = 1'].map((it) => [it, false]),
])('mutation in %j', (text, expected) => expect(isMutated(nodeOf(text, 'a'))).toBe(expected))

describe('the flow of control', () => {
  test.each([
    ['GO', true],
    ['if (a) GO(); else b', true],
    ['for (;;) { switch (a) { case b ? c : d: GO } }', true],
    ['try { a } catch { x: GO }', true],
    ['let a: Array<number>\nGO', true],
    ['const f = () => a\nGO', true],
    ['a || GO', false],
    ['f(() => { GO })', false],
    ['function f(): () => { a: 1 } { GO }', false],
    ['x = { m(): void { GO } }', false],
    ['class A { static { GO } }', false],
  ])('a statement of its own in %j', (text, expected) => {
    expect(statementOf(nodeOf(text, 'GO')) !== undefined).toBe(expected)
  })

  test.each([
    ['return\na', ['return']],
    ['if (a) return b\n  + c\nelse return; d', ['return b\n  + c', 'return;']],
    ['return f(() => { return 1 })\nx++', ['return f(() => { return 1 })']],
    ['function f() { return 1 } a.return(); x = { return: 1, get y() { return 2 } }', []],
  ])('returns in %j', (text, returns) => {
    const code = codeOf(text)
    expect(returnsIn(code).map((node) => sourceOf(code, node))).toEqual(returns)
  })

  test.each([
    ['if (a) break', 1],
    ['switch (a) { case 1: break; default: continue }', 1],
    ['a: { break a } for (;;) { break; continue }', 0],
  ])('exits in %j', (text, count) => expect(exitsIn(codeOf(text))).toHaveLength(count))

  test.each([
    ['a; { return }', false],
    ['if (a) return; else if (b) throw c; else { return }', false],
    ['try { return } finally {}', false],
    ['if (a) return', true],
    ['try { return } catch {}', true],
    ['if (a) break; return', true],
    ['a: { if (b) break a; return }', true],
  ])('the end of %j', (text, expected) => expect(mayReachEnd(codeOf(text))).toBe(expected))
})

test('what module-level code declares, exports and imports', () => {
  const code = codeOf(`
    import a, { b, x as c, type D } from './a.js'
    import * as e from "e"; import type F from 'f'; import 'g'
    const g = new Map<X, Y>(), { h, x: [i = x, ...j], [x]: k } = x < y, $l = x > y
    export async function* m() { const x = await import('./m.js'); import(x) }
    @x.y(1) export abstract class N {}
    export const enum O {}
    declare let p: number
    type Q<X> = X
    type = 1
    for (var w of []) { let z }
    declare global { var y: 1 }
    export { g, h as r, type Q, i as "s t" }
    export * as u from 'u'
    export * from 'v'`)
  expect([...declaredNames(code)].join(' ')).toBe('a b c D e F g h i j k $l m N O p Q w')
  expect([...exportedNames(code).keys()]).toEqual(['m', 'N', 'O', 'g', 'r', 'Q', 's t', 'u'])
  expect(importSpecifiers(code).map(({ value }) => value)).toEqual(['./a.js', 'e', 'f', 'g', './m.js', 'u', 'v'])
})
