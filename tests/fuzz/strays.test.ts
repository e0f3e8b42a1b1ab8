// Characters that Jison passes over change nothing in a grammar, and each can be pointed at.
import { analyze } from '@gaur/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { check, timeout } from './support.js'

const GRAMMAR = "%left '+' B \n %start s \n %% \n s : s '+' t {$$=1} | t ; \n t : A[a] %prec B | '(' s ')' | ;".split(
  ' ',
)
const LEXER = ['%%\na', 'b', '"+"', '[c]', "d return 'A'\ne", "f return 'B'\n"]

const straysIn = (pieces: string[], characters: string) =>
  fc.array(fc.tuple(fc.nat(pieces.length - 2), fc.constantFrom(...Array.from(characters))), { maxLength: 3 })

/** The text with the strays put after some of its pieces, and where they have come to be. */
function scatter(pieces: string[], gap: string, strays: [number, string][]) {
  const offsets: number[] = []
  let text = ''
  pieces.forEach((piece, index) => {
    text += piece + gap
    for (const [, stray] of strays.filter(([at]) => at === index)) {
      offsets.push(text.length)
      text += stray + gap
    }
  })
  return { text, offsets }
}

function read(grammar: string, lexer: string, warnings: string) {
  const readFile = (path: string) => (path === 'g.jisonlex' ? lexer : undefined)
  const analysis = analyze(grammar, { filename: 'g.jison', readFile, warnings })
  const { rules, symbols } = analysis.grammar!
  return {
    meaning: JSON.stringify([
      symbols.map(({ name }) => name),
      rules.map(({ lhs, rhs }) => [lhs, rhs]),
      analysis.conflicts,
    ]),
    reports: analysis.diagnostics
      .filter(({ message }) => message.startsWith('stray'))
      .map(({ file, location, notes }) => [
        file,
        location.start.offset,
        notes.some(({ message }) => /more/.test(message)),
      ]),
  }
}

test('a file gets a warning for its first stray, which says if it has more, or one for each', { timeout }, () => {
  const clean = read(GRAMMAR.join(' '), LEXER.join(''), 'stray')
  const strays = [straysIn(GRAMMAR, ',=!~@#&^$.\\()*?}]>é😀\0'), straysIn(LEXER, '-!#&@~é😀')] as const
  const property = fc.property(...strays, fc.boolean(), (inGrammar, inLexer, showsAll) => {
    const files = { 'g.jison': scatter(GRAMMAR, ' ', inGrammar), 'g.jisonlex': scatter(LEXER, '', inLexer) }
    const wanted = Object.entries(files).flatMap(([file, { offsets }]) =>
      offsets.slice(0, showsAll ? Infinity : 1).map((offset) => [file, offset, !showsAll && offsets.length > 1]),
    )
    const got = read(files['g.jison'].text, files['g.jisonlex'].text, showsAll ? 'stray' : 'other')
    expect(got).toEqual({ meaning: clean.meaning, reports: wanted })
  })
  check(100, property)
})
