import { words } from '../../common/words.js'
import type { CodeToken, Slot } from './code.js'

/** A token as the characters alone tell it, with a glimpse of its surroundings. */
interface Lexeme {
  readonly kind: CodeToken['kind']
  readonly text: string
  readonly startsLine: boolean
  /** The first character of the next token. */
  readonly next: string
  /** Whether it touches the token before it. */
  readonly attached: boolean
}

type Placement = Pick<CodeToken, 'depth' | 'nested' | 'slot' | 'role'>

/** An open bracket, and what is unfinished directly inside it. */
interface Frame {
  /** `class` also stands for the body of an interface or enum, `object` for a pattern or an object type. */
  readonly kind: 'block' | 'object' | 'class' | '(' | '[' | 'template'
  readonly nested: boolean
  readonly slotAfter: Slot
  /** Set between `function` or `class` and the `{` of its body. */
  body?: { readonly kind: 'block' | 'class'; readonly slotAfter: Slot } | undefined
  /** The `?` that wait for their `:`. */
  conditionals: number
  /** The `<` that look like the start of type arguments and wait for their `>`. */
  angles: number
  /** Whether a `:` would end a label or a `case`. */
  inLabel: boolean
}

const BEFORE_OPERAND = words(`
  await case class const default delete export extends function import in instanceof keyof let new return throw typeof
  var with yield`)
const INFIX = words('as extends implements in instanceof is of satisfies')
const BEFORE_STATEMENT = words('catch do else finally try')
const BEFORE_CONDITION = words('catch for if switch while with')
const ENDED_BY_LINE = words('break continue return')
const DECLARATION_MODIFIERS = words('abstract async const declare default export')
const MEMBER_MODIFIERS = words(
  'abstract accessor async declare get override private protected public readonly set static',
)
const PREFIX_ONLY = words('++ -- ! ~')
const PREFIX_OR_INFIX = words('( [ { + - < *')
const CLOSERS = words(') ] }')
const STARTS_NAME = /[\p{ID_Start}$_]/u

/**
 * Follows just enough of TypeScript's syntax to place each token, without building a tree. Actions are not valid
 * TypeScript until their references are replaced, and their end is not known beforehand, so no stock parser will do.
 */
export class Context {
  readonly #frames: Frame[] = [newFrame('block', false, 'statement')]
  #frame = this.#frames[0]
  #slot: Slot = 'statement'
  /** The last token, if it was punctuation or could be a keyword. */
  #previous = ''

  get depth(): number {
    return this.#frames.length - 1
  }

  get inTypeArguments(): boolean {
    return this.#frame.angles > 0
  }

  get expectsProperty(): boolean {
    return this.#previous === '.' || this.#previous === '?.'
  }

  get allowsRegexp(): boolean {
    return this.#slot !== 'operator' || this.#previous === 'break' || this.#previous === 'continue'
  }

  /** What a `}` would close. It abandons open `(` and `[`, so that one slip does not swallow the rest of the file. */
  reachBrace(): 'code' | 'template' | 'brace' {
    while (this.#frame.kind === '(' || this.#frame.kind === '[') this.#close()
    if (this.depth === 0) return 'code'
    return this.#frame.kind === 'template' ? 'template' : 'brace'
  }

  place(lexeme: Lexeme): Placement {
    const { kind, text } = lexeme
    if (kind === 'template' ? text[0] === '}' : CLOSERS.has(text)) return this.#placeCloser(lexeme)
    const frame = this.#frame
    const depth = this.depth
    const slot = this.#slotOf(lexeme)
    const role = kind === 'name' || kind === 'reference' ? this.#roleOf(lexeme, slot) : 'plain'
    if (slot === 'statement' || slot === 'member') resetFrame(frame)

    if (kind === 'punctuation') this.#slot = this.#afterPunctuation(lexeme, slot)
    else if (kind === 'template') this.#slot = this.#afterTemplate(text)
    else if (role === 'property') this.#slot = this.#afterProperty(lexeme, slot)
    else this.#slot = kind === 'name' ? this.#afterWord(lexeme, slot) : 'operator'

    if (text !== 'await' || this.#previous !== 'for') this.#previous = role === 'property' ? '' : text
    return { depth, nested: frame.nested || slot !== 'statement', slot, role }
  }

  #placeCloser({ kind, text }: Lexeme): Placement {
    const matches = text[0] === '}' ? this.depth > 0 : this.#frame.kind === (text === ')' ? '(' : '[')
    this.#slot = matches ? this.#close() : 'operator'
    this.#previous = text
    const depth = this.depth
    if (kind === 'template') this.#slot = this.#afterTemplate(text)
    return { depth, nested: true, slot: 'operator', role: 'plain' }
  }

  /** The slot that a token fills, which a line break may change: this is automatic semicolon insertion. */
  #slotOf(lexeme: Lexeme): Slot {
    const { kind, text, startsLine, next } = lexeme
    const fresh = this.#freshSlot()
    if (kind === 'punctuation' && !PREFIX_ONLY.has(text) && !PREFIX_OR_INFIX.has(text) && text !== '...')
      return 'operator'
    if (startsLine && ENDED_BY_LINE.has(this.#previous)) return fresh
    if (this.#slot === 'member' && this.#previous === ',' && this.inTypeArguments && next !== ':') return 'operand'
    return this.#slot === 'operator' && startsLine && !this.#continuesValue(lexeme) ? fresh : this.#slot
  }

  #continuesValue({ kind, text, next }: Lexeme): boolean {
    if (this.#freshSlot() === 'operand' || kind === 'template') return true
    if (text === '{') return this.#frame.kind !== 'block' || this.#frame.body !== undefined
    if (text === 'from') return next === '"' || next === "'"
    if (text === 'with') return next === '{'
    if (INFIX.has(text)) return this.#frame.kind === 'block' || !':(?<'.includes(next)
    return PREFIX_OR_INFIX.has(text)
  }

  #freshSlot(): Slot {
    const { kind } = this.#frame
    if (kind === 'block') return 'statement'
    return kind === 'object' || kind === 'class' ? 'member' : 'operand'
  }

  #roleOf({ kind, text, next }: Lexeme, slot: Slot): CodeToken['role'] {
    if (this.expectsProperty || text[0] === '#') return 'property'
    if (kind === 'reference' && text[0] === '@') return slot === 'member' && ',}'.includes(next) ? 'shorthand' : 'plain'
    if (this.#frame.kind === '[' && next === ':' && this.#frame.conditionals === 0) return 'property'
    if (slot === 'statement') return next === ':' ? 'property' : 'plain'
    if (slot !== 'member') return this.#previous === 'break' || this.#previous === 'continue' ? 'property' : 'plain'
    if (this.#frame.kind === 'class' || ':(<?'.includes(next) || isMemberModifier(text, next)) return 'property'
    return 'shorthand'
  }

  #afterProperty({ text, next }: Lexeme, slot: Slot): Slot {
    if (slot === 'statement' && next === ':') this.#frame.inLabel = true
    return slot === 'member' && isMemberModifier(text, next) ? 'member' : 'operator'
  }

  #afterWord({ text, next }: Lexeme, slot: Slot): Slot {
    const declares = slot === 'statement' || DECLARATION_MODIFIERS.has(this.#previous)
    const slotAfter = declares ? this.#freshSlot() : 'operator'
    if (text === 'class' || text === 'interface' || text === 'enum') this.#frame.body = { kind: 'class', slotAfter }
    else if (text === 'function' || (declares && text === 'namespace' && STARTS_NAME.test(next))) {
      this.#frame.body = { kind: 'block', slotAfter }
    } else if (text === 'case') this.#frame.inLabel = true

    if (this.#previous === 'as' && text === 'const') return 'operator'
    if (text === 'type' && (this.#previous === 'import' || this.#previous === 'export')) return 'operand'
    if (text === 'from' && (next === '"' || next === "'")) return 'operand'
    if (text === 'as' && this.#previous === '*' && STARTS_NAME.test(next)) return 'operand'
    if (BEFORE_STATEMENT.has(text)) return this.#freshSlot()
    return BEFORE_OPERAND.has(text) || (slot === 'operator' && INFIX.has(text)) ? 'operand' : 'operator'
  }

  #afterTemplate(text: string): Slot {
    return text.endsWith('`') ? 'operator' : this.#open('template', 'operator')
  }

  #afterPunctuation({ text, next, attached }: Lexeme, slot: Slot): Slot {
    const frame = this.#frame
    switch (text) {
      case '{':
        return this.#openBrace(slot)
      case '(':
        return this.#open('(', BEFORE_CONDITION.has(this.#previous) ? this.#freshSlot() : 'operator')
      case '[':
        return this.#open('[', 'operator')
      case ';':
        frame.angles = 0
        return this.#freshSlot()
      case ',':
        return frame.kind === 'block' ? 'operand' : this.#freshSlot()
      case '++':
      case '--':
      case '!':
        return slot === 'operator' ? 'operator' : 'operand'
      case '*':
        return slot === 'member' ? 'member' : 'operand'
      case '?':
        if (next !== ':') frame.conditionals++
        return 'operand'
      case ':':
        if (frame.conditionals === 0) return frame.inLabel ? this.#freshSlot() : 'operand'
        frame.conditionals--
        return 'operand'
      case '<':
        if (attached || slot !== 'operator') frame.angles++
        return 'operand'
      case '>':
        if (frame.angles === 0) return 'operand'
        frame.angles--
        return 'operator'
      case '&&':
      case '||':
        frame.angles = 0
        return 'operand'
      default:
        return 'operand'
    }
  }

  #openBrace(slot: Slot): Slot {
    const { body, kind, nested } = this.#frame
    if (slot === 'statement') return this.#open('block', 'statement', nested)
    // Before the body of a function, an arrow belongs to its return type.
    if (this.#previous === '=>' && !body) return this.#open('block', kind === 'block' ? 'statement' : 'operator')
    if (slot === 'operand' && this.#previous !== 'class') return this.#open('object', 'operator')
    this.#frame.body = undefined
    if (body) return this.#open(body.kind, body.slotAfter)
    // What is left is the body of a method or a module, or an object after a cast such as `<T>`.
    if (this.#previous === '>' && kind !== 'class' && kind !== 'object') return this.#open('object', 'operator')
    return this.#open('block', kind === 'object' ? 'operator' : this.#freshSlot())
  }

  #open(kind: Frame['kind'], slotAfter: Slot, nested = true): Slot {
    this.#frame = newFrame(kind, nested, slotAfter)
    this.#frames.push(this.#frame)
    return this.#freshSlot()
  }

  #close(): Slot {
    const { slotAfter } = this.#frames.pop()!
    this.#frame = this.#frames[this.depth]
    return slotAfter
  }
}

function newFrame(kind: Frame['kind'], nested: boolean, slotAfter: Slot): Frame {
  return { kind, nested, slotAfter, body: undefined, conditionals: 0, angles: 0, inLabel: false }
}

function resetFrame(frame: Frame): void {
  frame.body = undefined
  frame.conditionals = frame.angles = 0
  frame.inLabel = false
}

function isMemberModifier(text: string, next: string): boolean {
  return MEMBER_MODIFIERS.has(text) && (STARTS_NAME.test(next) || '#[*"\''.includes(next))
}
