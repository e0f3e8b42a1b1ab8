// Random scanners, with a model of what they do that uses no automaton: it follows sets of offsets through a pattern.
import fc from 'fast-check'

export interface Pattern {
  source: string
  /** Where matches can end, given where they can start. */
  ends: (text: readonly string[], starts: ReadonlySet<number>) => Set<number>
}

const character = (source: string, test: RegExp): Pattern => ({
  source,
  ends: (text, starts) =>
    new Set([...starts].filter((at) => at < text.length && test.test(text[at])).map((at) => at + 1)),
})

const sequence = ([one, other]: Pattern[]): Pattern => ({
  source: one.source + other.source,
  ends: (text, starts) => other.ends(text, one.ends(text, starts)),
})

const choice = ([one, other]: Pattern[]): Pattern => ({
  source: `(${one.source}|${other.source})`,
  ends: (text, starts) => new Set([...one.ends(text, starts), ...other.ends(text, starts)]),
})

const BOUNDS = { '*': [0, Infinity], '+': [1, Infinity], '?': [0, 1], '{2,3}': [2, 3] }

const repeat = ([part, operator]: [Pattern, string]): Pattern => ({
  source: `(${part.source})${operator}`,
  ends(text, starts) {
    const [min, max] = BOUNDS[operator]
    for (let count = 0; count < min; count++) starts = part.ends(text, starts)
    const all = new Set(starts)
    for (let count = min; count < max && starts.size > 0; count++) {
      starts = new Set([...part.ends(text, starts)].filter((at) => !all.has(at)))
      for (const at of starts) all.add(at)
    }
    return all
  },
})

const LEAF = fc.constantFrom(
  character('a', /a/),
  character('"b"', /b/),
  character('[ab]', /[ab]/),
  character('.', /[^\n]/),
  character('[^b]', /[^b]/),
  character('\\n', /\n/),
  character('\\u{1F600}', /😀/u),
)

export function patternOf(depth: number): fc.Arbitrary<Pattern> {
  if (depth === 0) return LEAF
  const part = patternOf(depth - 1)
  const repeated = fc.tuple(part, fc.constantFrom('*', '+', ...Object.keys(BOUNDS))).map(repeat)
  return fc.oneof(LEAF, fc.tuple(part, part).map(sequence), fc.tuple(part, part).map(choice), repeated, repeated)
}

const ACTIONS = { plain: '', less: 'yyless([...yytext][0].length);', switch: 'BEGIN(1 - YY_START);' }

const RULE = fc.record({
  prefix: fc.constantFrom('', '', '<*>', '<S>'),
  anchored: fc.constantFrom(false, false, false, true),
  head: patternOf(2),
  trail: fc.option(patternOf(2), { freq: 2 }),
  action: fc.constantFrom('plain', 'plain', 'less', 'switch'),
})

type Rule = typeof RULE extends fc.Arbitrary<infer Value> ? Value : never

/** A rule that switches may have an empty head, and so may loop: those have no trail here. */
export const RULES = fc.array(
  RULE.map((rule) => (rule.action === 'switch' ? { ...rule, trail: null } : rule)),
  { minLength: 1, maxLength: 4 },
)

export function printRules(rules: readonly Rule[]): string {
  const lines = rules.map(({ prefix, anchored, head, trail, action }, index) => {
    const pattern = prefix + (anchored ? '^' : '') + head.source + (trail ? `/${trail.source}` : '')
    return `${pattern} { ${ACTIONS[action]} yylval = '${index}:' + yytext; return T }`
  })
  return `%x S\n%%\n${lines.join('\n')}\n<*>.|\\n { yylval = yytext; return T }\n`
}

/** The longest match of a rule, and the longest head within it. */
function matchOf({ head, trail }: Rule, text: readonly string[], at: number) {
  const heads = [...head.ends(text, new Set([at]))].filter((end) => end > at).sort((a, b) => b - a)
  const end = Math.max(at, ...(trail ? trail.ends(text, new Set(heads)) : heads))
  const headEnd = () => (trail ? heads.find((one) => trail.ends(text, new Set([one])).has(end))! : end)
  return { end, headEnd }
}

export function valuesOf(rules: readonly Rule[], input: string): string[] {
  const text = Array.from(input)
  const values: string[] = []
  for (let at = 0, switched = false, atLineStart = true; at < text.length;) {
    const applies = ({ prefix, anchored }: Rule) =>
      (prefix === '<*>' || (prefix === '<S>') === switched) && (atLineStart || !anchored)
    const matches = rules.filter(applies).map((rule) => ({ rule, ...matchOf(rule, text, at) }))
    const [best] = matches.filter(({ end }) => end > at).sort((one, other) => other.end - one.end)
    const headEnd = best?.headEnd() ?? at + 1
    const end = best?.rule.action === 'less' ? at + 1 : headEnd
    // As in flex, yyless leaves this as the match had it.
    atLineStart = text[headEnd - 1] === '\n'
    if (best?.rule.action === 'switch') switched = !switched
    values.push((best ? `${rules.indexOf(best.rule)}:` : '') + text.slice(at, end).join(''))
    at = end
  }
  return values
}
