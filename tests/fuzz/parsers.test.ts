// Whatever the grammar, its options and the input, a generated parser gives a value or a located ParseError.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { generateFrom } from '../support/load.js'
import { printGrammar, randomGrammar, randomSentence } from '../support/random-grammar.js'
import { createRandom } from '../support/random.js'
import { check, evaluate, timeout } from './support.js'

const SCANNER = String.raw`%define api.push-pull both %define limit.glr-stacks 20
%{ const first = (value) => value %}
%lex
%%
[ \r\n]+          ;
"/*"[^*]*"*/"     ;
"!"               return YYerror
<<LITERALS>>
/lex`

const OPTIONS = [
  '%glr-parser',
  '%locations',
  '%define parse.lac full',
  '%debug',
  '%define lr.type ielr',
  '%destructor { } <>',
]
const ACTIONS = [
  '$$ = 1',
  '$$ = @$.end.offset',
  'yyerrok',
  'yyclearin',
  'YYERROR',
  'YYACCEPT',
  "yyerror('no')",
  "YYBACKUP('a', 0)",
]
const NOISE = fc.oneof(
  fc.constantFrom(...'abcde !'.split(''), '\r', '\n', '/*', '*/', '\uFEFF', '\0', '😀', '\ud83d'),
  fc.string({ unit: 'binary', maxLength: 2 }),
)

const INPUTS_PER_GRAMMAR = 25
const edits = fc.array(fc.record({ at: fc.nat(30), removed: fc.nat(1), added: NOISE }), { maxLength: 3 })
const inputs = fc.array(fc.record({ edits, cut: fc.nat(30) }), {
  minLength: INPUTS_PER_GRAMMAR,
  maxLength: INPUTS_PER_GRAMMAR,
})

/** The value or the thrown error, and the errors reported on the way. */
function outcome(text: string, run: (options: object) => unknown) {
  const errors: string[] = []
  const note = (error: any) => {
    if (error.name !== 'ParseError') throw error
    const { start, end } = error.location
    if (!(start.line >= 1 && start.column >= 1 && start.offset <= end.offset && end.offset <= text.length)) throw error
    errors.push(error.message)
  }
  try {
    return { value: run({ onError: note, maxDepth: 300 }), errors }
  } catch (error) {
    note(error)
    return { errors }
  }
}

test(`a parser ends, and pushing the text changes nothing (${INPUTS_PER_GRAMMAR} texts a case)`, { timeout }, () => {
  const property = fc.property(fc.nat(), fc.subarray(OPTIONS), inputs, (seed, options, texts) => {
    const random = createRandom(seed)
    const grammar = randomGrammar(random, { midRuleActions: true, errorRules: true, cycles: true })
    const action = () => (random.chance(0.3) ? random.pick(ACTIONS) : '')
    const source = printGrammar(grammar, {
      declarations: `${options.join(' ')}\n${SCANNER}`,
      action,
      midRuleAction: action,
    })
    const { code } = generateFrom(
      options.includes('%glr-parser') && seed % 2 ? source.replace(/ \{[^{}]*\};$/gm, ' %merge <first>$&') : source,
    )
    const module = evaluate(code!)
    for (const { edits, cut } of texts) {
      const text = edits.reduce(
        (text, { at, removed, added }) => text.slice(0, at) + added + text.slice(at + removed),
        randomSentence(random, grammar, 6),
      )
      const pushed = outcome(text, (options) => {
        const parser = module.createPushParser(options)
        parser.write(text.slice(0, cut))
        parser.write(text.slice(cut))
        return parser.end()
      })
      expect(pushed, `${JSON.stringify(text)} in\n${source}`).toEqual(
        outcome(text, (options) => module.parse(text, options)),
      )
    }
  })
  check(100, property)
})
