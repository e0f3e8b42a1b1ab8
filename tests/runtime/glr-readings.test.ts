// Every rule merges, and a value lists the readings of its symbol, so the result shows the whole parse forest.
import { describe, expect, test } from 'vitest'
import { load } from '../support/load.js'
import { printGrammar, randomGrammar, type RandomGrammar } from '../support/random-grammar.js'
import { createRandom } from '../support/random.js'
import { lacks } from '../support/tools.js'
import { randomInputs, runBison, seeds } from './c-parsers.js'

function printMerging(grammar: RandomGrammar, declarations: string, epilogue: string) {
  const action = ({ rhs }: { rhs: string[] }, index: number) =>
    `$$ = rule(${index}); ${rhs.map((_, at) => `$$ = add($$, $${at + 1});`).join(' ')} $$ = finish($$);`
  const source = printGrammar(grammar, { declarations: `%glr-parser ${declarations}`, action, epilogue })
  return source.replaceAll(' { $$ = rule(', ' %merge <either> { $$$$ = rule(')
}

const TS_EPILOGUE = `
const rule = (index) => ['(' + index]
const add = (lefts, rights) => lefts.flatMap((left) => rights.map((right) => left + ' ' + right))
const finish = (readings) => readings.map((reading) => reading + ')')
const either = (a, b) => [...a, ...b]`

function gaurReadings(module: any, text: string): string[] {
  const result = module.tryParse(text.split('').map((type) => ({ type, value: [type] })))
  if (!result.ok) expect(result.errors[0].reason).toMatch(/^syntax error/)
  return result.ok ? result.value.toSorted() : []
}

/** Every derivation, by trying every way to cut the text. */
function allReadings({ rules, tokens }: RandomGrammar, text: string): string[] {
  const known = new Map<string, string[]>()
  const ofSymbol = (symbol: string, from: number, to: number) => {
    if (tokens.includes(symbol)) return to === from + 1 && text[from] === symbol[1] ? [symbol[1]] : []
    return known.get(`${symbol} ${from} ${to}`) ?? []
  }
  const ofSequence = ([first, ...rest]: string[], from: number, to: number): string[] => {
    if (!first) return from === to ? [')'] : []
    return Array.from({ length: to - from + 1 }, (_, length) => from + length).flatMap((cut) =>
      ofSymbol(first, from, cut).flatMap((head) => ofSequence(rest, cut, to).map((tail) => ` ${head}${tail}`)),
    )
  }
  const symbols = [...new Set(rules.map(({ lhs }) => lhs))]
  for (let length = 0; length <= text.length; length++) {
    for (let from = 0; from + length <= text.length; from++) {
      // A symbol may be another of the same extent; with no cycles, a round for each symbol settles them all.
      for (const symbol of symbols.flatMap(() => symbols)) {
        const readings = rules.flatMap(({ lhs, rhs }, index) =>
          lhs === symbol ? ofSequence(rhs, from, from + length).map((tail) => `(${index}${tail}`) : [],
        )
        known.set(`${symbol} ${from} ${from + length}`, readings)
      }
    }
  }
  return ofSymbol('n0', 0, text.length).toSorted()
}

const shortInputs = (seed: number, grammar: RandomGrammar) =>
  [...new Set(randomInputs(createRandom(seed), grammar, 40))].filter((text) => text.length <= 5).slice(0, 12)

describe('GLR finds each derivation exactly once', () => {
  test.each(seeds(200))('seed %i', (seed) => {
    const grammar = randomGrammar(createRandom(seed), { precedence: false, tokens: 3, nonterminals: 3 })
    const lrType = ['lalr', 'ielr', 'canonical-lr'][seed % 3]
    const module = load(printMerging(grammar, `%define lr.type ${lrType}`, TS_EPILOGUE))
    for (const text of ['', ...shortInputs(seed, grammar)]) {
      expect(gaurReadings(module, text), text).toEqual(allReadings(grammar, text))
    }
  })
})

const C_DECLARATIONS = `%define api.value.type {char *}
%code top { char *rule(int), *add(char *, char *), *finish(char *), *either(char *, char *), *last; }
%code top { int yylex(void); void yyerror(const char *); }
%destructor { last = $$; } n0`

// A value is its readings, each ended by a line feed. The start symbol's is the last to be destroyed.
const C_EPILOGUE = String.raw`
#include <stdio.h>
#include <string.h>
static const char *text;
static char *format(const char *pattern, const char *a, const char *b) {
  char *result = malloc(strlen(a) + strlen(b) + 9); sprintf(result, pattern, a, b); return result; }
static char *combine(const char *pattern, char *lefts, char *rights) {
  char *result = "", *a, *b, *left, *right;
  for (left = strtok_r(strdup(lefts), "\n", &a); left; left = strtok_r(0, "\n", &a))
    for (right = strtok_r(strdup(rights), "\n", &b); right; right = strtok_r(0, "\n", &b))
      result = format("%s%s", result, format(pattern, left, right));
  return result;
}
char *rule(int index) { char *result = malloc(9); sprintf(result, "(%d\n", index); return result; }
char *add(char *lefts, char *rights) { return combine("%s %s\n", lefts, rights); }
char *finish(char *readings) { return combine("%s%s\n", readings, ")"); }
char *either(char *a, char *b) { return format("%s%s", a, b); }
int yylex(void) { yylval = strndup(text, 1); return *text ? *text++ : 0; }
void yyerror(const char *message) {}
int main(int count, char **inputs) {
  for (int input = 1; input < count; input++) { text = inputs[input]; printf("%s--\n", yyparse() ? "" : last); }
}`

describe.skipIf(lacks('bison', 'gcc'))("GLR finds Bison's readings, where precedence has dropped some", () => {
  test.each(seeds(30))('seed %i', (seed) => {
    // Bison's GLR parsers do not always end on grammars with empty rules.
    const grammar = randomGrammar(createRandom(seed), { emptyRules: false, tokens: 3, nonterminals: 3 })
    const inputs = shortInputs(seed, grammar)
    const bison = runBison(printMerging(grammar, C_DECLARATIONS, C_EPILOGUE), inputs)
    const module = load(printMerging(grammar, '', TS_EPILOGUE))
    expect(inputs.map((text) => gaurReadings(module, text))).toEqual(
      bison.map((lines) => [...new Set(lines)].toSorted()),
    )
  })
})
