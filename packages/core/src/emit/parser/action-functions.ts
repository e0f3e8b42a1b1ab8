import { addToGroup, groupBy } from '../../common/groups.js'
import type { Action, Grammar, Rule, SymbolId } from '../../grammar/grammar.js'
import { FUNCTION_BUDGET } from '../function-budget.js'
import { blame, typeOrAny, Writer } from '../writer.js'
import { writeAction, type ActionSite } from './action.js'
import { describeRule } from './describe.js'
import { estimateBytecode, type ParserPlan } from './plan.js'

const LARGEST_GROUP = 128
const SMALLEST_GROUP = 8
const STACK_VARIABLES = ['states', 'values', 'starts', 'ends']

/** A function of `yyp` and more, which takes from `yyp` just the variables that its body mentions. */
export function writeStackFunction(out: Writer, head: string, write: (body: Writer) => void): void {
  const body = new Writer()
  body.indented(() => write(body))
  const text = body.generatedText()
  const used = STACK_VARIABLES.filter((name) => new RegExp(`\\byy${name}\\b`).test(text))
  const unused = ['yyp', 'yytop'].filter((name) => head.includes(name) && !new RegExp(`\\b${name}\\b`).test(text))
  out.line(`function ${head} {`)
  const usesInput = /\byyinput\b/.test(text)
  if (usesInput) out.line('  const yyinput: YYInput = yyp')
  if (used.length > 0) out.line(`  const { ${used.map((name) => `${name}: yy${name}`).join(', ')} } = yyp`)
  // Users may compile with noUnusedParameters.
  for (const name of unused) if (name !== 'yyp' || (used.length === 0 && !usesInput)) out.line(`  void ${name}`)
  out.append(body).line('}')
}

/** Writes `yyact`, the `act` of runtime/interpret.ts. Many actions are spread over functions that V8 will optimise. */
export function writeActFunction(out: Writer, plan: ParserPlan): void {
  const rules = plan.grammar.rules.filter(({ action }) => action)
  const signature = '(yyp: YYParser, yyrule: number, yytop: number): number'
  const writeGroup = (name: string, group: readonly Rule[]): void => {
    writeStackFunction(out, name + signature, (body) => {
      body.block('switch (yyrule)', () => group.forEach((rule) => writeRuleCase(body, plan, rule)))
      body.line('return 0')
    })
  }
  const { shift, groups } = groupRules(rules)
  if (groups.size <= 1) return writeGroup('yyact', rules)
  for (const [index, group] of groups) writeGroup(`yyact${index}`, group)
  out.block(`function yyact${signature}`, () => {
    out.block(`switch (yyrule >> ${shift})`, () => {
      for (const index of groups.keys()) out.line(`case ${index}: return yyact${index}(yyp, yyrule, yytop)`)
    })
    out.line('return 0')
  })
}

/** Groups of rules whose numbers agree but for their last `shift` bits. */
function groupRules(rules: readonly Rule[]): { shift: number; groups: Map<number, Rule[]> } {
  for (let shift = Math.log2(LARGEST_GROUP); ; shift--) {
    const groups = groupBy(rules, ({ id }) => id >> shift)
    const sizes = [...groups.values()].map((group) => group.reduce((size, rule) => size + estimateBytecode(rule), 0))
    if (1 << shift === SMALLEST_GROUP || sizes.every((size) => size < FUNCTION_BUDGET)) return { shift, groups }
  }
}

function writeRuleCase(out: Writer, plan: ParserPlan, rule: Rule): void {
  const { length } = rule.rhs
  out.comment(describeRule(plan.grammar, rule))
  out.block(`case ${rule.id}:`, () => {
    writeAction(out, plan, rule.action!, {
      length,
      locationSlot: length,
      role: rule.isPredicate ? 'predicate' : 'rule',
    })
    out.line('break')
  })
}

/** Writes `yydestroy` or `yyprint`, if any symbol has such code, and says whether it did. */
export function writeSymbolFunction(out: Writer, plan: ParserPlan, kind: 'destructor' | 'printer'): boolean {
  const { symbols, starts } = plan.grammar
  // Shared code is written once for each type that `$$` has in it.
  const cases = new Map<Action, Map<string | undefined, SymbolId[]>>()
  for (const { id, type, [kind]: action } of symbols) {
    if (!action || starts.some(({ selector }) => selector === id)) continue
    const byType = cases.get(action) ?? new Map<string | undefined, SymbolId[]>()
    addToGroup(byType, type?.text, id)
    cases.set(action, byType)
  }
  if (cases.size === 0) return false

  const site: ActionSite = { length: 1, locationSlot: 0, role: kind === 'printer' ? 'printer' : 'hook' }
  const name = kind === 'printer' ? 'yyprint' : 'yydestroy'
  writeStackFunction(out, `${name}(yyp: YYParser, yysymbol: number, yytop: number): unknown`, (body) => {
    body.block('switch (yysymbol)', () => {
      for (const [action, byType] of cases) {
        for (const ids of byType.values()) {
          const references = action.references.map((reference) => ({ ...reference, symbol: ids[0] }))
          body.comment(ids.map((id) => symbols[id].name).join(' '))
          body.block(ids.map((id) => `case ${id}:`).join(' '), () => {
            writeAction(body, plan, { ...action, references }, site)
            body.line('break')
          })
        }
      }
    })
    body.line('return undefined')
  })
  return true
}

/** Writes `yymerge`, if any rule has a `%merge`. Returns each rule's case in it, or 0. */
export function writeMergeFunction(out: Writer, { rules, symbols }: Grammar): Int32Array {
  // Only readings of one nonterminal ever meet, so each may have its own case, and in it its own type.
  const keyOf = ({ lhs, merge }: Rule): string => `${lhs} ${merge!.text.trim()}`
  const merging = new Map(rules.filter(({ merge }) => merge).map((rule) => [keyOf(rule), rule]))
  if (merging.size > 0) {
    out.block('function yymerge(yymerger: number, yyleft: YYValue, yyright: YYValue): YYValue', () => {
      out.block('switch (yymerger)', () => {
        for (const { id, lhs, merge } of merging.values()) {
          const type = typeOrAny(symbols[lhs].type)
          const [left, right, end] = ['(yyleft as ', ', yyright as ', ') satisfies '].map((it) =>
            blame(it, merge!.span),
          )
          out.line(`case ${id}: return `, merge!, left, type, right, type, end, type)
        }
      })
    })
  }
  return Int32Array.from(rules, (rule) => (rule.merge ? merging.get(keyOf(rule))!.id : 0))
}
