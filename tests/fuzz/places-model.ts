// Random scanners that reject matches, include texts and renumber lines, with a model of their tokens and places.
import fc from 'fast-check'
import { patternOf, type Pattern } from './scanner-model.js'

export interface Position {
  offset: number
  line: number
  column: number
  filename?: string
}

/** What an action can do, in the model. */
interface Match {
  yytext: string
  emit: (type: string) => void
  more: () => void
  include: (name: string) => void
  renumber: (line: number) => void
  rename: (name: string | undefined) => void
}

interface Rule {
  source: string
  /** Where its matches from `at` end, each with the end of its trailing context. */
  matches(text: string[], at: number, atLineStart: boolean): { end: number; whole: number }[]
  rejects?(yytext: string): boolean
  act(match: Match): void
}

function fixedRule(source: string, length: number, test: RegExp, act: Rule['act']): Rule {
  const matches = (text: string[], at: number) =>
    at + length <= text.length && test.test(text.slice(at, at + length).join(''))
      ? [{ end: at + length, whole: at + length }]
      : []
  return { source, matches, act }
}

/** The literal that is spelt as the text is wins, and else the first that differs only in case. */
const LITERALS: Rule = {
  ...fixedRule("(?i:<<LITERALS>>) { if (yytext === 'Ab') REJECT; return yytext }", 2, /ab/i, ({ emit, yytext }) =>
    emit(yytext === 'AB' ? 'AB' : 'ab'),
  ),
  rejects: (yytext) => yytext === 'Ab',
}

const DIRECTIVES = [
  fixedRule('"@"[xy] yyinclude(files[yytext.at(-1)], yytext.at(-1))', 2, /@[xy]/, ({ include, yytext }) =>
    include(yytext.at(-1)!),
  ),
  fixedRule('"="[17] yylineno = Number(yytext.at(-1))', 2, /=[17]/, ({ renumber, yytext }) =>
    renumber(Number(yytext.at(-1))),
  ),
  fixedRule('"~"[p-] yyfilename = yytext.endsWith("p") ? "p" : undefined', 2, /~[p-]/, ({ rename, yytext }) =>
    rename(yytext.endsWith('p') ? 'p' : undefined),
  ),
]

const ANYTHING = fixedRule('.|\\n return T', 1, /[^]/, ({ emit }) => emit('T'))

const REJECTS = {
  '': () => false,
  'REJECT;': () => true,
  'if (yyleng % 2) REJECT;': (yytext: string) => yytext.length % 2 === 1,
  'if (yyleng > 2) REJECT;': (yytext: string) => yytext.length > 2,
}

const ENDINGS: Record<string, Rule['act']> = {
  'return T': ({ emit }) => emit('T'),
  'return U': ({ emit }) => emit('U'),
  '': () => {},
  'yymore()': ({ more }) => more(),
}

function patternRule(anchored: boolean, head: Pattern, trail: Pattern | null, reject: string, ending: string): Rule {
  return {
    source: `${anchored ? '^' : ''}${head.source}${trail ? `/${trail.source}` : ''} { ${reject} ${ending} }`,
    matches(text, at, atLineStart) {
      if (anchored && !atLineStart) return []
      // Of the ways to divide one match, that with the longest head counts.
      const byWhole = new Map<number, number>()
      for (const end of [...head.ends(text, new Set([at]))].filter((end) => end > at).sort((a, b) => a - b)) {
        for (const whole of trail ? trail.ends(text, new Set([end])) : [end]) byWhole.set(whole, end)
      }
      return [...byWhole].map(([whole, end]) => ({ end, whole }))
    },
    rejects: REJECTS[reject],
    act: ENDINGS[ending],
  }
}

const PATTERN_RULE = fc
  .tuple(
    fc.constantFrom(false, false, true),
    patternOf(1),
    fc.oneof(fc.constant(null), fc.constant(null), patternOf(1)),
    fc.constantFrom(...Object.keys(REJECTS)),
    fc.constantFrom(...Object.keys(ENDINGS)),
  )
  .map((parts) => patternRule(...parts))

/** After `yymore()`, `yytext` is no literal. */
export const SCANNERS = fc
  .tuple(fc.subarray(DIRECTIVES), fc.array(PATTERN_RULE, { minLength: 1, maxLength: 3 }))
  .map(([directives, rules]) => {
    const literals = rules.some(({ source }) => source.includes('yymore')) ? [] : [LITERALS]
    const all = [...directives, ...literals, ...rules, ANYTHING]
    return Object.assign(all, { [fc.toStringMethod]: () => all.map(({ source }) => source).join('\n') })
  })

function positionIn(text: string, offset: number, origin: Position): Position {
  const starts = [...text.matchAll(/\r\n?|\n/g)].map((found) => found.index + found[0].length)
  const passed = starts.filter((start) => start <= offset)
  const lineStart = passed.at(-1) ?? Number(text[0] === '\uFEFF') + 1 - origin.column
  return { offset: origin.offset + offset, line: origin.line + passed.length, column: offset - lineStart + 1 }
}

export const START = { offset: 0, line: 1, column: 1 }

/** Each as `[type, text, start, end]`. */
export function tokensOf(rules: Rule[], input: string, files: Record<string, string>, origin: Position, own?: string) {
  const text = Array.from(input)
  const tokens: unknown[] = []
  let lineShift = 0
  let filename = own
  const positionAt = (at: number): Position => {
    const position = positionIn(input, text.slice(0, at).join('').length, origin)
    return { ...position, line: position.line + lineShift, filename }
  }

  const first = Number(text[0] === '\uFEFF')
  for (let at = first, start = first; at < text.length;) {
    const textTo = (end: number) => text.slice(start, end).join('')
    const { rule, end } = rules
      .flatMap((rule) =>
        rule.matches(text, at, at === first || text[at - 1] === '\n').map((each) => ({ rule, ...each })),
      )
      .sort((one, other) => other.whole - one.whole)
      .find(({ rule, end }) => !rule.rejects?.(textTo(end)))!
    let next = end
    rule.act({
      yytext: textTo(end),
      emit: (type) => tokens.push([type, textTo(end), positionAt(start), positionAt(end)]),
      more: () => (next = start),
      include: (name) => tokens.push(...tokensOf(rules, files[name], files, START, name)),
      renumber: (line) => (lineShift += line - positionAt(end).line),
      rename: (name) => (filename = name ?? own),
    })
    start = next
    at = end
  }
  return tokens
}
