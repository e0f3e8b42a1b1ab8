// The core's lists say which words there are. These tests fail when one is added there and not
// described here.
import { expect, test } from 'vitest'
import { C_ONLY, DIRECTIVES, MACROS, SCANNER_NAMES, VARIABLES } from '#tools'
import { IN_PARSER, IN_SCANNER } from '../src/manual/built-ins.js'
import { GRAMMAR_DIRECTIVES } from '../src/manual/directives.js'
import { meaningOfVariable } from '../src/manual/variables.js'

test('the directives are those of the core', () => {
  expect(Object.keys(GRAMMAR_DIRECTIVES).sort()).toEqual(DIRECTIVES.toSorted())
})

test('each %define variable has a meaning', () => {
  expect([...VARIABLES.keys()].filter((name) => !meaningOfVariable(name))).toEqual([])
})

test("each of Bison's macros is built in", () => {
  expect([...MACROS].filter((name) => !C_ONLY.has(name) && !IN_PARSER.has(name))).toEqual([])
})

test("each of a scanner's names is built in", () => {
  expect([...SCANNER_NAMES].filter((name) => !IN_SCANNER.has(name))).toEqual([])
})
