import type { Details, Diagnostics } from '../diagnostics/diagnostics.js'
import type { Span } from '../diagnostics/source-file.js'
import type { Settings } from '../syntax/settings.js'
import { splitAlternative, withBrackets, type Alternative, type RulesDeclaration } from '../syntax/tree.js'
import type { SymbolTable } from './symbol-table.js'

/** Checks the directives within rules. */
export function checkRules(
  groups: readonly RulesDeclaration[],
  table: SymbolTable,
  settings: Settings,
  diagnostics: Diagnostics,
): void {
  const alternatives = groups.flatMap((group) => group.alternatives)
  // A grammar that marks one empty rule is taken to want them all marked.
  if (alternatives.some(({ empty }) => empty)) diagnostics.levels.imply('empty-rule')
  for (const alternative of alternatives) {
    checkEmptiness(alternative, diagnostics)
    checkGlrDirectives(alternative, settings, diagnostics)
    const { final } = splitAlternative(alternative)
    if (final?.tag) {
      const message = `only a mid-rule action takes a tag, so <${final.tag.text}> is ignored`
      diagnostics.warn('other', alternative.span, message)
    }
    checkPrec(alternative, table, diagnostics)
  }
}

function checkPrec({ prec, span }: Alternative, table: SymbolTable, diagnostics: Diagnostics): void {
  if (!prec) return
  const { name, declared, precedence, builtIn } = table.get(prec)
  if (prec.kind === 'identifier' && !declared && !precedence && !builtIn) {
    diagnostics.warn('other', span, `${name}, after %prec, is declared nowhere`)
  }
}

function checkEmptiness(alternative: Alternative, diagnostics: Diagnostics): void {
  const { empty, span } = alternative
  const isEmpty = splitAlternative(alternative).body.length === 0
  if (empty && !isEmpty) {
    const fix = { span: empty, replacement: '' }
    diagnostics.error(empty, 'this rule says %empty but is not empty', { fix })
  } else if (!empty && isEmpty && !alternative.synthetic) {
    const fix = insertEmpty(span)
    diagnostics.warn('empty-rule', span, 'this empty rule does not say %empty', { fix })
  }
}

/** With a space on each side that needs one. */
function insertEmpty({ file, start }: Span): Details['fix'] {
  const before = /[\s(]/.test(file.text[start - 1]) ? '' : ' '
  const after = /^[\s;)]?$/.test(file.text.charAt(start)) ? '' : ' '
  return { span: file.span(start), replacement: `${before}%empty${after}` }
}

function checkGlrDirectives({ dprec, merge }: Alternative, { glr }: Settings, diagnostics: Diagnostics): void {
  if (dprec && !glr) {
    diagnostics.warn('other', dprec.span, '%dprec does nothing without %glr-parser')
  }
  if (dprec?.value === 0) diagnostics.error(dprec.span, '%dprec takes a positive number')
  if (merge && !glr) {
    diagnostics.warn('other', withBrackets(merge), '%merge does nothing without %glr-parser')
  }
}
