// docs/architecture.md shows what each stage makes of one grammar. A fence marked `stage=NAME` must be what the
// function of that name here prints, from the stage's real result.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { analyze, generate } from '@gaur/core'
import { expect, test } from 'vitest'
import { bitsOf } from '../../packages/core/src/automaton/bit-set.js'
import { dotOf } from '../../packages/core/src/automaton/items.js'
import { computeLookaheads } from '../../packages/core/src/automaton/lalr.js'
import { buildLr0 } from '../../packages/core/src/automaton/lr0.js'
import { Diagnostics } from '../../packages/core/src/diagnostics/diagnostics.js'
import { SourceFile } from '../../packages/core/src/diagnostics/source-file.js'
import { setsOfClasses } from '../../packages/core/src/scanner/alphabet.js'
import { buildScanner } from '../../packages/core/src/scanner/build-scanner.js'
import { readGrammarFile } from '../../packages/core/src/syntax/read-grammar-file.js'
import { rangesOf } from '../../packages/core/src/syntax/scanner/character-set.js'
import { readScanner } from '../../packages/core/src/syntax/scanner/index.js'
import { root } from '../support/tools.js'
import { outputMatches, readPage } from './markdown.js'

const { fences } = readPage(readFileSync(join(root, 'docs/architecture.md'), 'utf8'))
const options = { filename: 'minus.y' }
const source = fences.find(({ file }) => file === options.filename)!.text

const diagnostics = new Diagnostics()
const syntax = readGrammarFile(new SourceFile(options.filename, source), options, diagnostics)!
const automaton = analyze(source, options).automaton!
const { grammar } = automaton
const lr0 = buildLr0(grammar)!

const nameOf = (symbol) => grammar.symbols[symbol].name
const setOf = (bits) => `{ ${bitsOf(bits).map(nameOf).join(' ')} }`

function itemText(item) {
  const { lhs, rhs } = grammar.rules[lr0.items.rule[item]]
  return `${nameOf(lhs)}: ${rhs.map(nameOf).toSpliced(dotOf(lr0.items, item), 0, '•').join(' ')}`
}

function columns(rows: unknown[][]) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => String(row[column]).length)))
  return rows.map((row) => row.map((cell, column) => String(cell).padEnd(widths[column] + 2)).join('')).join('\n')
}

const STAGES = {
  syntax() {
    const elementText = (element) =>
      element.kind === 'action' ? `action ${JSON.stringify(element.code.text)}` : `symbol ${element.symbol.name}`
    return columns(
      syntax.declarations.flatMap((declaration: any) => {
        const { kind, symbols, lhs, alternatives } = declaration
        if (symbols) return [[kind, symbols.map(({ symbol, tag }) => symbol.name + (tag ? ` <${tag.text}>` : ''))]]
        const bodies = alternatives.map(({ elements }) => ['', `  [${elements.map(elementText).join(', ')}]`])
        return [[kind, lhs.name], ...bodies]
      }),
    )
  },

  grammar() {
    const symbols = grammar.symbols.map(({ id, name, code, type, precedence }) => [
      id,
      name,
      code ?? '',
      type?.text ?? '',
      precedence ? `${precedence.level}, ${precedence.associativity}` : '',
    ])
    const rules = grammar.rules.map(({ id, lhs, rhs, action }) => [
      id,
      lhs,
      `[${rhs.join(', ')}]`,
      action?.references.map(({ position }) => position).join(', ') ?? '',
    ])
    return [
      columns([['symbol', 'name', 'code', 'type', 'precedence'], ...symbols]),
      columns([['rule', 'lhs', 'rhs', 'references'], ...rules]),
    ].join('\n\n')
  },

  lr0() {
    const rows = lr0.states.flatMap(({ kernel, shifts, gotos }, state) => {
      const moves = [...shifts, ...gotos].map((target) => `${nameOf(lr0.symbolOf[target])} → ${target}`).join(', ')
      return [...kernel].map((item, index) => (index === 0 ? [state, itemText(item), moves] : ['', itemText(item), '']))
    })
    return columns([['state', 'kernel', 'transitions'], ...rows])
  },

  lookaheads() {
    const { gotos, read, follow, reductions } = computeLookaheads(lr0)
    const byGoto = [...gotos.target].map((target, goto) => [
      `(${gotos.source[goto]}, ${nameOf(lr0.symbolOf[target])})`,
      setOf(read.row(target)),
      setOf(follow.row(goto)),
    ])
    const byReduction = reductions.flatMap((own, state) =>
      own.flatMap(({ rule, lookaheads }) => (lookaheads ? `LA(${state}, rule ${rule}) = ${setOf(lookaheads)}` : [])),
    )
    return [columns([['goto', 'Read', 'Follow'], ...byGoto]), ...byReduction].join('\n\n')
  },

  scanner() {
    const { dfa, matchers } = buildScanner(readScanner(syntax, options, diagnostics)!, grammar, diagnostics)!
    const rangeText = ([first, last]) => [...new Set([first, last])].map((code) => String.fromCodePoint(code)).join('-')
    const classes = setsOfClasses(dfa.alphabet).map((set) =>
      set[0] === 0 ? 'other' : [...rangesOf(set)].map(rangeText),
    )
    const matchText = ({ token, rule }) => (token ? nameOf(token) : source.slice(rule.span.start, rule.span.end))
    const rows = dfa.transitions.map((row, state) => [
      state,
      ...[...row].map((next) => (next < 0 ? '.' : next)),
      dfa.accepts[state] < 0 ? '' : matchText(matchers[dfa.accepts[state]]),
    ])
    return columns([['state', ...classes, 'has matched'], ...rows])
  },

  module: () => generate(source, options).code!.replace(/^ +/gm, ''),
}

const shown = fences.filter(({ stage }) => stage)

test('every stage is shown', () => {
  expect([...new Set(shown.map(({ stage }) => stage))]).toEqual(Object.keys(STAGES))
})

test.each(shown)('$stage, at line $line', ({ stage, text }) => {
  const actual = STAGES[stage!]()
  // The page has excerpts of the module, without their depth.
  const wanted = stage === 'module' ? `...\n${text.replace(/^ +/gm, '')}...` : text
  if (!outputMatches(actual, wanted)) expect(actual.replace(/ +$/gm, '')).toBe(text)
})
