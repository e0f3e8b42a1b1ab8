import type { Span } from '../../diagnostics/source-file.js'
import { spanIn, type Code } from '../code/index.js'
import type { Cursor } from './cursor.js'
import { skipComment } from './definitions.js'
import { readAction, readBlock, readIndented } from './host-code.js'
import type { PatternReader } from './patterns.js'
import type { ConditionId, ScannerRule, StartCondition } from './tree.js'

/** Reads the second section of a scanner. */
export class RulesReader {
  readonly #cursor: Cursor
  readonly #patterns: PatternReader
  readonly #conditionIds: ReadonlyMap<string, ConditionId>
  readonly #parseCode: Code[] = []
  readonly #rules: ScannerRule[] = []
  /** The open `<S>{` scopes, each with the conditions of those around it too. */
  readonly #scopes: { conditions: readonly ConditionId[]; span: Span }[] = []
  /** The rules whose action is `|`, until the next action comes. */
  #waiting: ScannerRule[] = []
  #sawRule = false

  constructor(cursor: Cursor, patterns: PatternReader, conditions: readonly StartCondition[]) {
    this.#cursor = cursor
    this.#patterns = patterns
    this.#conditionIds = new Map(conditions.map(({ name }, id) => [name, id]))
  }

  read(): { parseCode: Code[]; rules: ScannerRule[] } {
    const cursor = this.#cursor
    while (!cursor.atEnd && !cursor.sees(/[ \t]*%%/y)) cursor.attempt(() => this.#readLine())
    const openScope = this.#scopes.at(-1)
    if (openScope) cursor.diagnostics.error(openScope.span, "missing '}' to close this scope")
    const waiting = this.#waiting.at(-1)
    if (waiting) cursor.diagnostics.error(waiting.span, "no rule follows the action '|'")
    return { parseCode: this.#parseCode, rules: this.#rules }
  }

  #readLine(): void {
    const cursor = this.#cursor
    if (skipComment(cursor)) return
    if (cursor.take(/[ \t]*%\{/y)) return this.#addCode(readBlock(cursor))
    const scope = this.#scopes.at(-1)
    if (!scope && cursor.sees(/[ \t]/y)) return this.#addCode(readIndented(cursor))
    cursor.skipBlanks()
    if (scope && cursor.take(/\}/y)) {
      this.#scopes.pop()
      return cursor.finishLine('the end of a scope')
    }
    this.#sawRule = true
    const start = cursor.offset
    const conditions = [...new Set([...(scope?.conditions ?? []), ...this.#readPrefix()])]
    const span = cursor.spanFrom(start)
    // What a prefix applies to may be on the next line.
    const hasPrefix = cursor.offset > start && cursor.take(/[ \t\r\n]*/y)
    if (hasPrefix && cursor.take(/\{(?![\w-]+\})/y)) this.#scopes.push({ conditions, span })
    else this.#readRule(conditions)
  }

  #addCode(code: Code): void {
    if (code.tokens.length === 0) return
    if (!this.#sawRule) {
      this.#parseCode.push(code)
      return
    }
    const span = spanIn(code, code.tokens[0])
    this.#cursor.diagnostics.error(span, 'this code between rules would never run', {
      notes: [{ message: "a pattern starts in column 1, and its action on the pattern's line" }],
    })
  }

  /** The start conditions of `<A,B>` or `<*>`, if one is next. */
  #readPrefix(): ConditionId[] {
    const cursor = this.#cursor
    if (cursor.take(/<\*>/y)) return [...this.#conditionIds.values()]
    if (!cursor.take(/<(?!<(?:EOF|LITERALS)>>)/iy)) return []
    const conditions: ConditionId[] = []
    do {
      cursor.take(/[ \t]*/y)
      const start = cursor.offset
      const name = cursor.take(/\w+/y)?.[0]
      if (!name) return cursor.failHere('in a list of start conditions; quote "<" to match it')
      const id = this.#conditionIds.get(name)
      if (id !== undefined) conditions.push(id)
      else cursor.diagnostics.error(cursor.spanFrom(start), `undeclared start condition ${name}`)
    } while (cursor.take(/[ \t]*,/y))
    if (!cursor.take(/[ \t]*>/y)) cursor.failHere('in a list of start conditions')
    return conditions
  }

  #readRule(conditions: readonly ConditionId[]): void {
    const cursor = this.#cursor
    const start = cursor.offset
    const { trigger, ignoresCase } = this.#readLiteralsInGroup() ?? { trigger: this.#readTrigger() }
    const rule = { conditions, trigger, ignoresCase, span: cursor.spanFrom(start) }
    cursor.take(/[ \t]*/y)
    if (trigger === '<<LITERALS>>' && this.#hasNoAction()) {
      const hasSharers = this.#waiting.length > 0
      this.#waiting = []
      if (hasSharers) cursor.fail(rule.span, "<<LITERALS>> has no action for '|' to share")
      cursor.finishLine('<<LITERALS>>')
      this.#rules.push({ ...rule, isBare: true })
    } else if (cursor.take(/\|/y)) {
      this.#waiting.push(rule)
      cursor.finishLine("the action '|'")
    } else {
      const action = readAction(cursor)
      for (const sharing of [...this.#waiting, rule]) this.#rules.push({ ...sharing, action })
      this.#waiting = []
    }
  }

  #hasNoAction(): boolean {
    this.#cursor.skipBlanks()
    return this.#cursor.atLineEnd
  }

  /** `(?i:<<LITERALS>>)`. */
  #readLiteralsInGroup(): Pick<ScannerRule, 'trigger' | 'ignoresCase'> | undefined {
    const group = this.#cursor.take(/\((?:\?([isx]*)(?:-([isx]*))?:)?<<LITERALS>>\)(?=[ \t\r\n]|$)/y)
    if (!group) return undefined
    const [, on = '', off = ''] = group
    const trigger = '<<LITERALS>>'
    return (on + off).includes('i') ? { trigger, ignoresCase: !off.includes('i') } : { trigger }
  }

  #readTrigger(): ScannerRule['trigger'] {
    const cursor = this.#cursor
    const special = cursor.take(/<<(?:(EOF)|LITERALS)>>/iy)
    if (special && !cursor.sees(/\{?[ \t\r\n]|$/y)) {
      cursor.failHere(`after ${special[0]}, which is a whole pattern`)
    }
    if (special) return special[1] ? '<<EOF>>' : '<<LITERALS>>'
    try {
      return this.#patterns.read(cursor)
    } catch (error) {
      // Skip an action of several lines, or each of them would be one more error.
      const opensAction = cursor.sees(/[^\r\n]*[ \t]\{[ \t]*[\r\n]/y)
      if (opensAction) cursor.take(/[^\r\n]*(?:[\r\n]+[ \t}][^\r\n]*)*/y)
      throw error
    }
  }
}
