// The functions that hold the user's code outside the parse loop: rules' actions where the loop has
// no cases for them, `%initial-action`, `%destructor`, `%printer`, `%missing` and `%merge`.
import { addToGroup, groupBy } from '../../common/groups.js'
import type { Action, Grammar, GrammarSymbol, Rule, SymbolId } from '../../grammar/grammar.js'
import { FUNCTION_BUDGET } from '../function-budget.js'
import { ownNamesIn } from '../link.js'
import { blame, typeOrAny, Writer } from '../writer.js'
import { writeAction, type ActionSite } from './action.js'
import { describeRule } from './describe.js'
import { estimateBytecode, type ParserPlan } from './plan.js'

const LARGEST_GROUP = 128
const SMALLEST_GROUP = 8
/** What an action may use, and the rest of each one's declaration. */
const STACK_VARIABLES = {
  yyinput: ': YYInput = yyp',
  yyvalues: ' = yyp.values',
  yystarts: ' = yyp.starts',
  yyends: ' = yyp.ends',
}

/**
 * A function of `yyp` and more, which takes from `yyp` just the variables that its body mentions.
 */
function writeStackFunction(out: Writer, head: string, write: (body: Writer) => void): void {
  const body = new Writer('  ')
  write(body)
  const names = ownNamesIn(body.generatedText())
  const variables = Object.entries(STACK_VARIABLES).filter(([name]) => names.has(name))
  if (variables.length > 0) names.add('yyp')
  out.line(`function ${head} {`).indented(() => {
    for (const [name, rest] of variables) out.line(`const ${name}${rest}`)
    // Users may compile with noUnusedParameters.
    for (const name of ['yyp', 'yytop']) {
      if (head.includes(name) && !names.has(name)) out.line(`void ${name}`)
    }
  })
  out.append(body).line('}')
}

export function writeInitialAction(out: Writer, plan: ParserPlan): void {
  out.comment('%initial-action')
  writeStackFunction(out, 'yyinitialAction(yyp: YYParser): void', (body) => {
    for (const action of plan.grammar.code.initialActions) {
      body.block('', () => {
        const { references } = action
        const needsTop = references.length > 0 || plan.features.locations
        if (needsTop) body.line('const yytop = 0').line('void yytop')
        writeAction(body, plan, action, { length: 1, locationSlot: 0, role: 'hook' })
        // As in Bison, its `$$` is also the first `yylval`.
        const hasValue = references.some(({ kind }) => kind === 'value')
        if (hasValue) body.line('yyinput.value = yyvalues[0]')
      })
    }
  })
}

/**
 * Writes `yyact`, for a loop that has no cases for rules. Many actions are spread over functions
 * that V8 will optimise.
 */
export function writeActFunction(out: Writer, plan: ParserPlan): void {
  if (plan.features.tree) return void out.line('const yyact = yybuildNode')
  out.comment("The rules' actions. yytop is the stack's slot for the first symbol and for the result.")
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
  for (const [index, group] of groups) {
    writeGroup(`yyact${index}`, group)
    out.line()
  }
  out.block(`function yyact${signature}`, () => {
    out.block(`switch (yyrule >> ${shift})`, () => {
      for (const index of groups.keys()) {
        out.line(`case ${index}: return yyact${index}(yyp, yyrule, yytop)`)
      }
    })
    out.line('return 0')
  })
}

/** Groups of rules whose numbers agree but for their last `shift` bits. */
function groupRules(rules: readonly Rule[]): { shift: number; groups: Map<number, Rule[]> } {
  for (let shift = Math.log2(LARGEST_GROUP); ; shift--) {
    const groups = groupBy(rules, ({ id }) => id >> shift)
    const allFit = [...groups.values()].every((group) => estimateBytecode(group) < FUNCTION_BUDGET)
    if (allFit || 1 << shift === SMALLEST_GROUP) return { shift, groups }
  }
}

function writeRuleCase(out: Writer, plan: ParserPlan, rule: Rule): void {
  const { length } = rule.rhs
  const location = plan.features.ownLoop ? { locationSlot: 0, lastEnd: 'yyp.topEnd' } : { locationSlot: length }
  const role = rule.isPredicate ? 'predicate' : 'rule'
  out.comment(describeRule(plan.grammar, rule))
  out.block(`case ${rule.id}:`, () => {
    writeAction(out, plan, rule.action!, { length, role, ...location })
    out.line('break')
  })
}

const SYMBOL_FUNCTIONS = { destructor: 'yydestroy', printer: 'yyprint', missing: 'yymissing' }

/** Writes the function that runs each symbol's handler of one kind. */
export function writeSymbolFunction(out: Writer, plan: ParserPlan, kind: keyof typeof SYMBOL_FUNCTIONS): void {
  const { symbols, starts } = plan.grammar
  // Shared code is written once for each type that `$$` has in it.
  const cases = new Map<Action, Map<string | undefined, SymbolId[]>>()
  for (const { id, type, [kind]: action } of symbols) {
    if (!action || starts.some(({ selector }) => selector === id)) continue
    const byType = cases.get(action) ?? new Map<string | undefined, SymbolId[]>()
    addToGroup(byType, type?.text, id)
    cases.set(action, byType)
  }

  const role = kind === 'printer' ? 'printer' : 'hook'
  const site: ActionSite = { length: 1, locationSlot: 0, role }
  const head = `${SYMBOL_FUNCTIONS[kind]}(yyp: YYParser, yysymbol: number, yytop: number): unknown`
  out.comment(`Runs a symbol's %${kind} on the stack's slot yytop.`)
  writeStackFunction(out, head, (body) => {
    body.block('switch (yysymbol)', () => {
      for (const [action, byType] of cases) {
        for (const ids of byType.values()) {
          const references = action.references.map((each) => ({ ...each, symbol: ids[0] }))
          body.comment(ids.map((id) => symbols[id].name).join(' '))
          body.block(ids.map((id) => `case ${id}:`).join(' '), () => {
            writeAction(body, plan, { ...action, references }, site)
            body.line('break')
          })
        }
      }
      if (kind === 'destructor') for (const symbol of symbols) writeContentsCase(body, symbol)
    })
    body.line('return undefined')
  })
}

/** Destroys the values inside `x*`, `x?` or a group. */
function writeContentsCase(out: Writer, { id, name, contents }: GrammarSymbol): void {
  if (!contents) return
  const [first] = contents.parts
  const parts = contents.parts.map(String).join(', ')
  const statements = {
    one: `yydestroy(yyp, ${first}, yytop)`,
    optional: `if (yyvalues[yytop] !== undefined) yydestroy(yyp, ${first}, yytop)`,
    list: `yydestroyEach(yyp, yytop, () => ${first})`,
    tuple: `yydestroyEach(yyp, yytop, (yyindex) => [${parts}][yyindex])`,
  }
  out.comment(name).block(`case ${id}:`, () => out.line(statements[contents.shape]).line('break'))
}

/** By rule: its case in `yymerge`, or 0. */
export function mergerNumbers({ rules }: Grammar): Int32Array {
  // Only readings of one nonterminal ever meet, so each may have its own case, and in it its own
  // type.
  const keyOf = ({ lhs, merge }: Rule): string => `${lhs} ${merge!.text.trim()}`
  const cases = new Map(rules.filter(({ merge }) => merge).map((rule) => [keyOf(rule), rule.id]))
  return Int32Array.from(rules, (rule) => (rule.merge ? cases.get(keyOf(rule))! : 0))
}

export function writeMergeFunction(out: Writer, grammar: Grammar): void {
  const mergers = mergerNumbers(grammar)
  const rules = grammar.rules.filter(({ id, merge }) => merge && mergers[id] === id)
  out.comment('Calls a %merge function on the values of two readings.')
  const head = 'function yymerge(yymerger: number, yyleft: YYValue, yyright: YYValue): YYValue'
  out.block(head, () => {
    out.block('switch (yymerger)', () => {
      for (const { id, lhs, merge } of rules) {
        const type = typeOrAny(grammar.symbols[lhs].type)
        // A type error in the call is reported at the `%merge`.
        const glue = (text: string) => blame(text, merge!.span)
        const call = [merge!, glue('(yyleft as '), type, glue(', yyright as '), type]
        out.line(`case ${id}: return `, ...call, glue(') satisfies '), type)
      }
    })
  })
}
