// The code before the first rule runs anew for each parse, so any function that sees its names is a
// closure. V8 makes slower code for closures. So `yyscan` stays outside, and calls
// `yyinput.actions` for just those actions that use such a name.
import { declaredNames, namesIn } from '../../syntax/code/index.js'
import { ownNamesIn } from '../link.js'
import type { Writer } from '../writer.js'
import { SKIP, type Exits, type ScannerAction } from './actions.js'
import type { MatchAccess } from './forms/form.js'
import type { Plan } from './plan.js'

/**
 * The variables of `yyscan` that an action's prelude may use, as they are once the match is taken.
 */
const MATCH_VARIABLES = {
  yysource: 'yyinput.text',
  yystart: 'yyinput.start as number',
  yycursor: 'yyinput.cursor',
}

/** Finds the actions among `outcomes` that use a name of the per-parse code, and numbers them. */
export function findPerParseActions(
  { parseCode }: Plan,
  outcomes: readonly (ScannerAction | string | number | undefined)[],
): Map<ScannerAction, number> {
  const names = new Set([...parseCode].flatMap((code) => [...declaredNames(code)]))
  const actions = new Set(outcomes.filter((outcome) => typeof outcome === 'object'))
  const seesNames = ({ code }: ScannerAction): boolean => {
    return namesIn(code).uses.some((use) => !use.binding && names.has(use.name))
  }
  return new Map([...actions].filter(seesNames).map((action, index) => [action, index]))
}

export function writePerParseCall(out: Writer, action: ScannerAction, number: number, exits: Exits): void {
  const call = `yyinput.actions!(${number})`
  if (!action.rejects && exits.leave === SKIP) return void out.line(`return ${call}`)
  out.line(`const yysymbol = ${call}`)
  if (action.rejects) out.line(`if (yysymbol === YY_REJECTED) { ${exits.reject} }`)
  if (action.maySkip) out.line(`if (yysymbol === YY_SKIPPED) ${exits.leave}`)
  out.line('return yysymbol')
}

export function writePerParseActions(
  out: Writer,
  actions: ReadonlyMap<ScannerAction, number>,
  match: MatchAccess,
): void {
  if (actions.size === 0) return
  out.comment('The actions that see the code above')
  out.block('function yyactions(yynumbered: number): number', () => {
    const body = out.fork()
    body.block('switch (yynumbered)', () => {
      for (const [action, number] of actions) {
        const head = number < actions.size - 1 ? `case ${number}:` : 'default:'
        const exits = { leave: SKIP, reject: 'return YY_REJECTED' }
        body.block(head, () => action.write(body, match, exits))
      }
    })
    const names = ownNamesIn(body.generatedText())
    for (const [name, value] of Object.entries(MATCH_VARIABLES)) {
      if (names.has(name)) out.line(`const ${name} = ${value}`)
    }
    out.append(body)
  })
  // V8 would take a function written in the assignment for a method, and keep it, with all the
  // parse, in its old space.
  out.line('yyinput.actions = yyactions')
}
