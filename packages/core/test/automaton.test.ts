import { describe, expect, test } from 'vitest'
import { actionRow, ERROR_ACTION, NO_ACTION, reduceAction } from '../src/automaton/actions.js'
import { BitMatrix } from '../src/automaton/bit-matrix.js'
import { bitsOf } from '../src/automaton/bit-set.js'
import { Closures } from '../src/automaton/closure.js'
import { countConflicts } from '../src/automaton/conflicts.js'
import { digraph, Relation } from '../src/automaton/digraph.js'
import { analyze } from '../src/index.js'

const METHODS = ['lalr', 'ielr', 'canonical-lr']
const analysed = (source: string, ...define: string[]) => analyze(source, { filename: 'g.y', warnings: 'none', define })
const times = (count: number, make: (index: number) => string) => Array.from({ length: count }, (_, at) => make(at))

/** The state that some symbols lead to, and its actions by token name. */
function after(source: string, names: string[]) {
  const automaton = analysed(source).automaton!
  const { grammar, states } = automaton
  const state = names.reduce((from, name) => {
    const targets = [...from.shifts, ...from.gotos].map((target) => states[target])
    return targets.find(({ symbol }) => grammar.symbols[symbol].name === name)!
  }, states[0])
  const row = new Int32Array(grammar.tokenCount).fill(7)
  actionRow(automaton, state, row)
  return {
    automaton,
    state,
    actions: new Map(Array.from(row, (action, token) => [grammar.symbols[token].name, action])),
  }
}

test('digraph gives a cycle one set, and passes it to what leads there', () => {
  const relation = new Relation(5)
  for (const edge of ['01', '12', '21', '23', '33']) relation.add(Number(edge[0]), Number(edge[1]))
  const sets = new BitMatrix(5, 70)
  for (let node = 0; node < 5; node++) sets.add(node, node * 16)
  digraph(relation, sets)
  const members = [0, 1, 2, 3, 4].map((node) => bitsOf(sets.row(node)))
  expect(members).toEqual([[0, 16, 32, 48], [16, 32, 48], [16, 32, 48], [48], [64]])
})

test('a closure holds the kernel, then what it predicts', () => {
  const { automaton, state } = after(`%%\nt: 'x'; s: t | '(' s ')' u; u: 'y'; %start s;`, ["'('"])
  const rules = Array.from(new Closures(automaton).of(state.kernel), (item) => automaton.items.rule[item])
  expect(rules).toEqual([3, 1, 2, 3])
})

describe('actions', () => {
  test('follow precedence, and a shift wins where it has no say', () => {
    const source = `%left '|' %nonassoc '<' %left '+'\n%%\ne: e '<' e | e '|' e | e '+' e | e '!' | 'n';`
    const { automaton, state, actions } = after(source, ['e', "'<'", 'e'])
    const shifted = (name: string) => automaton.grammar.symbols[automaton.states[actions.get(name)!].symbol].name
    expect(["'|'", "'<'", "'n'"].map((name) => actions.get(name))).toEqual([reduceAction(1), ERROR_ACTION, NO_ACTION])
    expect(["'+'", "'!'"].map(shifted)).toEqual(["'+'", "'!'"])
    expect(state.defaultRule).toBe(1)
  })

  test('prefer the earlier rule, and conflicts count each further one', () => {
    const { automaton, actions } = after(`%%\ns: a | b | c; a: 'x'; b: 'x'; c: 'x';`, ["'x'"])
    expect(actions.get('$end')).toBe(reduceAction(4))
    expect(countConflicts(automaton.conflicts)).toEqual({ shiftReduce: 0, reduceReduce: 2 })
  })

  test('have no default where error can be shifted', () => {
    expect(after(`%%\ns: %empty | 'x';`, []).state.defaultRule).toBe(1)
    expect(after(`%%\ns: %empty | error;`, []).state.defaultRule).toBeUndefined()
  })

  test('accept in the final state even if a rule could go on past the end', () => {
    const { state, actions } = after(`%token END 0\n%%\ns: 'x' | s END;`, ['s', 'END'])
    expect(state.defaultRule).toBe(0)
    expect(new Set(actions.values())).toEqual(new Set([NO_ACTION]))
  })

  test('need no conflict where only the lookahead tells two rules apart', () => {
    expect(analysed(`%token ID\n%%\ns: key ':' | val '.'; key: ID; val: ID;`).conflicts).toEqual([])
  })
})

describe('limit.lr-states', () => {
  const source = `%%\ns: 'a' x 'c' | 'a' y 'd' | 'b' y 'c' | 'b' x 'd'; x: 'e'; y: 'e';`

  test.each(METHODS)('allows just so many states under %s', (method) => {
    const { length } = analysed(source, `lr.type=${method}`).automaton!.states
    expect(analysed(source, `lr.type=${method}`, `limit.lr-states=${length}`).diagnostics).toEqual([])
    const refused = analysed(source, `lr.type=${method}`, `limit.lr-states=${length - 1}`)
    expect(refused.automaton).toBeUndefined()
    expect(refused.diagnostics).toMatchObject([
      { severity: 'error', message: expect.stringContaining(`${length - 1} states (limit.lr-states)`) },
    ])
  })

  test('stops a grammar with exponentially many LR(0) states', () => {
    const others = (self: number) => times(20, (at) => (at === self ? `"b${at}"` : `"a${at}" x${self}`)).join(' | ')
    const rules = [`s: ${times(20, (at) => `x${at}`).join(' | ')};`, ...times(20, (at) => `x${at}: ${others(at)};`)]
    expect(analysed(`%%\n${rules.join('\n')}`).diagnostics[0].message).toContain('limit.lr-states')
  })

  test('stops IELR where few LR(0) states carry their lookaheads in every order', () => {
    const rules = times(12, (at) => `x${at}: 'a' x${(at + 1) % 12} | 'b' x${at < 2 ? 1 - at : at} | 'c';`)
    const shuffling = `%%\ns: ${times(12, (at) => `x${at} "t${at}"`).join(' | ')};\n${rules.join('\n')}`
    expect(analysed(shuffling, 'lr.type=ielr').diagnostics[0].message).toMatch(/IELR .*limit\.lr-states/)
  })
})

test.each(METHODS)('a chain of 20,000 rules does not overflow the stack under %s', (method) => {
  const chain = times(20_000, (at) => `n${at}: 'x' n${at + 1};`).join('\n')
  const source = `%%\ns: n0 'c';\n${chain}\nn20000: 'e' | 'e' 'c';`
  const { automaton, conflicts } = analysed(source, `lr.type=${method}`)
  expect(conflicts.map(({ token }) => automaton!.grammar.symbols[token].name)).toEqual(["'c'"])
})
