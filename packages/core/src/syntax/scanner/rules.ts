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
    for (const { span } of this.#scopes.slice(-1)) cursor.diagnostics.error(span, "missing '}' to close this scope")
    for (const { span } of this.#waiting.slice(-1)) cursor.diagnostics.error(span, "no rule follows the action '|'")
    return { parseCode: this.#parseCode, rules: this.#rules }
  }

  #readLine(): void {
    const cursor = this.#cursor
    if (skipComment(cursor)) return
    if (cursor.take(/[ \t]*%\{/y)) return this.#addCode(readBlock(cursor))
    if (this.#scopes.length === 0 && cursor.sees(/[ \t]/y)) return this.#addCode(readIndented(cursor))
    cursor.skipBlanks()
    if (this.#scopes.length > 0 && cursor.take(/\}/y)) {
      this.#scopes.pop()
      return cursor.finishLine('the end of a scope')
    }
    this.#sawRule = true
    const start = cursor.offset
    const conditions = [...new Set([...(this.#scopes.at(-1)?.conditions ?? []), ...this.#readPrefix()])]
    const span = cursor.spanFrom(start)
    // What a prefix applies to may be on the next line.
    const hasPrefix = cursor.offset > start && cursor.take(/[ \t\r\n]*/y)
    if (hasPrefix && cursor.take(/\{(?![\w-]+\})/y)) this.#scopes.push({ conditions, span })
    else this.#readRule(conditions)
  }

  #addCode(code: Code): void {
    if (code.tokens.length === 0) return
    if (!this.#sawRule) return void this.#parseCode.push(code)
    this.#cursor.diagnostics.error(spanIn(code, code.tokens[0]), 'this code between rules would never run', {
      notes: [{ message: "a pattern starts in column 1, and its action on the pattern's line" }],
    })
  }

  #readPrefix(): ConditionId[] {
    const cursor = this.#cursor
    if (cursor.take(/<\*>/y)) return [...this.#conditionIds.values()]
    if (!cursor.take(/<(?!<(?:EOF|LITERALS)>>)/iy)) return []
    const conditions: ConditionId[] = []
    do {
      cursor.take(/[ \t]*/y)
      const start = cursor.offset
      const [name] = cursor.take(/\w+/y) ?? cursor.failHere('in a list of start conditions; quote "<" to match it')
      const id = this.#conditionIds.get(name)
      if (id === undefined) cursor.diagnostics.error(cursor.spanFrom(start), `undeclared start condition ${name}`)
      else conditions.push(id)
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
      if (this.#waiting.splice(0).length > 0) cursor.fail(rule.span, "<<LITERALS>> has no action for '|' to share")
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
    if (special && !cursor.sees(/\{?[ \t\r\n]|$/y)) cursor.failHere(`after ${special[0]}, which is a whole pattern`)
    if (special) return special[1] ? '<<EOF>>' : '<<LITERALS>>'
    try {
      return this.#patterns.read(cursor)
    } catch (error) {
      // The later lines of the action would each be one more error.
      if (cursor.sees(/[^\r\n]*[ \t]\{[ \t]*[\r\n]/y)) cursor.take(/[^\r\n]*(?:[\r\n]+[ \t}][^\r\n]*)*/y)
      throw error
    }
  }
}
