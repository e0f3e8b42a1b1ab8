// Lezer's parsers for the two languages of the benchmarks.
import { buildParser } from '@lezer/generator'
import { styleTags, tags } from '@lezer/highlight'
import { parser as json } from '@lezer/json'
import { read } from './grammars.js'

/** The styles that `gaur/codemirror` gives expr.y by default. */
const styles = styleTags({
  'let if else while': tags.keyword,
  ID: tags.variableName,
  NUM: tags.number,
  Comment: tags.comment,
  'CMP = + - "*" "/" ^': tags.operator,
  '( )': tags.paren,
  '{ }': tags.brace,
  ', ;': tags.separator,
})

export const lezerParsers = () => ({
  json,
  expr: buildParser(read('peers/expr.grammar')).configure({ props: [styles] }),
})

/** Error nodes with only blanks between them count as one. */
export function countLezerErrors(parser, text) {
  let count = 0
  let end = -Infinity
  parser.parse(text).iterate({
    enter({ type, from, to }) {
      if (!type.isError) return
      if (end < 0 || text.slice(end, from).trim()) count++
      end = Math.max(end, to)
    },
  })
  return count
}
