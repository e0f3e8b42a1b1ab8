import { isAcceptRule } from '../../automaton/items.js'
import type { Rule } from '../../grammar/grammar.js'
import type { Linker } from '../link.js'
import { usedStates } from '../tables/index.js'
import type { ParserState } from '../tables/numbering.js'
import type { Writer } from '../writer.js'
import { writeAction } from './action.js'
import { describeRule } from './describe.js'
import type { ParserPlan } from './plan.js'

/**
 * Writes the parse loop, which can be read in runtime/loop.ts. That has one sample case for a rule,
 * which is replaced here by a case for each rule of the grammar.
 */
export function writeLoop(out: Writer, plan: ParserPlan, linker: Linker): void {
  const { numbering, layout } = plan.tables
  // Calls slow down each step of the loop, and so do constants, which some bundlers turn into
  // variables. So these are written out in place.
  const spellOut = (text: string): string =>
    text
      .replaceAll('yyactionOf(yystate, yysymbol)', layout.action('yystate', 'yysymbol'))
      .replaceAll('yygotoOf(yystate, yynonterminal)', layout.goto('yystate', 'yynonterminal'))
      .replaceAll('yyfirstReducing', `${numbering.firstReducing} /* yyfirstReducing */`)
  const writeCases = (cases: Writer): void => {
    if (plan.features.ruleCases) writeRuleCases(cases, plan)
  }
  linker.writeWithCases(out, 'yyrun', writeCases, spellOut)
}

function writeRuleCases(out: Writer, plan: ParserPlan): void {
  const { grammar, tables } = plan
  const { firstReducing, rules } = tables.numbering
  const used = usedStates(tables)
  const reducers = grammar.rules.map((): ParserState[] => [])
  rules.forEach((rule, index) => reducers[rule].push(firstReducing + index))
  for (const rule of grammar.rules) {
    const states = reducers[rule.id].filter((state) => used.has(state))
    const labels = states.map((state) => `case ${state}:`)
    // An action that conflicts have made unreachable is still written, for the type checker. It
    // gets a negative case, which no state has.
    if (labels.length === 0 && !rule.action) continue
    out.comment(describeRule(grammar, rule))
    out.block(labels.join(' ') || `case ${-rule.id}:`, () => {
      if (isAcceptRule(grammar, rule.id)) writeAccept(out, plan)
      else writeReduction(out, plan, rule)
    })
  }
}

function writeAccept(out: Writer, { features }: ParserPlan): void {
  if (features.destructors) out.line('yystandAt(yyp, yytop, yystate, yysymbol)')
  if (features.destructors && features.locations) out.line('yyends[yytop] = yyend')
  if (!features.recogniser) out.line('yyp.result = yyvalues[yytop - 1]')
  out.line('return YY_ACCEPTED')
}

function writeReduction(out: Writer, plan: ParserPlan, rule: Rule): void {
  const { length } = rule.rhs
  if (length === 0) writeEmptySlot(out, plan)
  else if (length > 1) out.line(`yytop -= ${length - 1}`)
  if (rule.action) {
    if (plan.features.destructors) {
      out.line('yystandAt(yyp, yytop - 1, yystates[yytop - 1]!, yysymbol)')
    }
    const role = rule.isPredicate ? 'predicate' : 'rule'
    writeAction(out, plan, rule.action, { length, locationSlot: 0, lastEnd: 'yyend', role })
  }
  writeGoto(out, plan, rule.lhs - plan.grammar.tokenCount)
  out.line('break')
}

function writeEmptySlot(out: Writer, { features }: ParserPlan): void {
  out.line('if (yytop < yyp.markTop) yylogSlot(yyp, yytop)')
  out.line('yystates[yytop++] = yystate')
  if (!features.recogniser) out.line('yyvalues[yytop] = undefined')
  if (features.coveredEnds) out.line('yyends[yytop - 1] = yyend')
  if (features.locations) out.line('yystarts[yytop] = yyend')
}

function writeGoto(out: Writer, { tables }: ParserPlan, nonterminal: number): void {
  const { gotos, layout } = tables
  if (gotos.columns[nonterminal].indexes.length === 0) {
    out.line(`yystate = ${gotos.defaults[nonterminal]}`)
  } else {
    out.line('yystate = yystates[yytop - 1]!')
    out.line(`yystate = ${layout.goto('yystate', nonterminal)}`)
  }
}
