// Random TypeScript, full of what could be taken for the end of an action or for a reference.
import fc from 'fast-check'
import { transformSync } from 'oxc-transform'
import { expect, test } from 'vitest'
import { Diagnostics } from '../../packages/core/src/diagnostics/diagnostics.js'
import { SourceFile } from '../../packages/core/src/diagnostics/source-file.js'
import { maskReferences } from '../../packages/core/src/grammar/find-references.js'
import { checkSyntax, freeNames, readBracedCode } from '../../packages/core/src/syntax/code/index.js'
import { generateFrom } from '../support/load.js'
import { createRandom, type Random } from '../support/random.js'
import { check, evaluate, seeds, timeout } from './support.js'

/** Stands before each true reference. */
const MARK = '‸'

// In these, `E` is an expression and `S` a statement. In `E1` and `S1`, the code has declared a `$1` of its own.
const LEAVES = String.raw`$1
$1
$2
@2.end.offset
7
'}$1\''
"\"{@1"
/[}/]$1'/.source
({ $1: 3 })?.$1
({ return: 4 }).return`.split('\n')

const EXPRESSIONS = [
  'E / E',
  '(E) / E',
  '(E)! / E',
  '[E][0] / E',
  '(E as Array<any>) / E',
  '({ valueOf() { return E } } / E)',
  '`}${E}{${`${E}`}`',
  "(E /* } ' */)",
  '(E // } `\n)',
  '(E\n/ E)',
  '(void /}/ ?? (E))',
  '(E > /}/.lastIndex)',
  '(($1) => E1)(E)',
  '(({ a: [$1] }: any) => E1)({ a: [E] })',
  '(<T,>(x: T) => x)?.<any>(E)',
  '(class { static a = E }).a',
]

const STATEMENTS = [
  'out.push(E);',
  'out.push(E, E)\n;',
  "if (E) /}/.test(''); else { S }",
  "{ S } /}/.test('');",
  "{ let a: number\n/}/.test(''); S }",
  '{ const $1 = 5; S1 }',
  '{ type $1 = number; S }',
  'for (const $1 of [8, 9]) { S1 }',
  'switch (E) { default: let $1 = 6; S1 }',
  'try { throw E } catch ($1) { S1 }',
  '!function () { S1; var $1 }();',
  'do { S continue } while (false);',
  'S\r\nS',
]

function randomCode(random: Random, part: string, depth: number, isHidden = false): string {
  if (part === 'E' && (depth <= 0 || random.chance(0.3))) {
    const leaf = random.pick(LEAVES)
    return /^[$@]/.test(leaf) && !(isHidden && leaf === '$1') ? MARK + leaf : leaf
  }
  const shape = part === 'E' ? random.pick(EXPRESSIONS) : random.pick(depth > 0 ? STATEMENTS : STATEMENTS.slice(0, 2))
  return shape.replace(/\b([ES])(1?)\b/g, (_, inner, hides) =>
    randomCode(random, inner, depth - 1, isHidden || !!hides),
  )
}

const unmarked = (code: string) => code.replaceAll(MARK, '')

function read(text: string) {
  const diagnostics = new Diagnostics()
  const written = readBracedCode(new SourceFile('g.y', text), 0, diagnostics)
  const code = written && maskReferences(written, { symbols: new Set(), declaredNames: new Set() })
  if (code) checkSyntax(code, 'action', 200, diagnostics)
  return { code, problems: diagnostics.list }
}

test('an action ends at its own brace, and its references are found', { timeout }, () => {
  const property = fc.property(seeds, (seed) => {
    const marked = randomCode(createRandom(seed), 'S', 3)
    const { code, problems } = read(`{${unmarked(marked)}} '}' }`)
    expect([code?.text, problems], marked).toEqual([unmarked(marked), []])
    const references = freeNames(code!).filter(({ name }) => /^[$@]/.test(name))
    const remarked = references.reduceRight(
      (text, { start }) => text.slice(0, start) + MARK + text.slice(start),
      code!.text,
    )
    expect(remarked).toBe(marked)
  })
  check(300, property)
})

const SLIPS = ['', '', ...'{ } ( ) [ < > ` ${ \' " / /* // \\ $ @ $< $[ # => : ? 😀'.split(' '), '\n', '\u2028', '\0']

test('a damaged action gets located errors, or else it compiles', { timeout }, () => {
  const property = fc.property(seeds, (seed) => {
    const random = createRandom(seed)
    const whole = unmarked(randomCode(random, 'S', 2))
    const at = random.below(whole.length)
    const text = `{${whole.slice(0, at)}${random.pick(SLIPS)}${whole.slice(at + random.below(4))}\n}`
    const { code, problems } = read(text)
    for (const { start, end } of problems.map(({ location }) => location)) {
      expect(start.offset >= 0 && start.offset <= end.offset && end.offset <= text.length, text).toBe(true)
    }
    if (problems.length > 0) return
    const plain = code!.tokens
      .filter(({ kind }) => kind === 'reference')
      .reduce((all, { start, end }) => all.slice(0, start) + '$'.padEnd(end - start, '_') + all.slice(end), code!.text)
    // An action may end by `break` or `continue`.
    const { errors } = transformSync('g.ts', `export function f() { do {${plain}} while (false) }`)
    expect(
      errors.map(({ message }) => message),
      text,
    ).toEqual([])
  })
  check(300, property)
})

test('an action does what the same code does in a function', { timeout }, () => {
  const property = fc.property(seeds, fc.constantFrom('', '%debug'), (seed, option) => {
    const random = createRandom(seed)
    const actions = Array.from({ length: 25 }, () => unmarked(randomCode(random, 'S', 3)))
    const rules = actions.map((action, index) => `A A K${index} {${action}}`).join('\n| ')
    const names = actions.map((_, index) => `K${index}`).join(' ')
    const source = `${option} %parse-param {out: unknown[]}\n%token A ${names}\n%%\ns: ${rules};`
    const { parse } = evaluate(generateFrom(source).code!)
    const functions = actions.map((action) => `($1, $2, at2, out) => {${action.replaceAll('@2', 'at2')}}`)
    const plain = evaluate(`export default [${functions.join()}]`)
    const location = { start: { offset: 2, line: 1, column: 3 }, end: { offset: 3, line: 1, column: 4 } }
    for (const [index, action] of actions.entries()) {
      const [got, wanted] = [[], []]
      parse([{ type: 'A', value: 0 }, { type: 'A', value: 20, location }, { type: `K${index}` }], got)
      plain[index](0, 20, location, wanted)
      expect(got, action).toEqual(wanted)
    }
  })
  check(3, property)
})
