import { Cursor, REST_OF_LINE } from './cursor.js'
import type { Name } from './tree.js'

const WORD = /[a-zA-Z_][\w-]*/y
/** A run of stray underscores is looked at from each of them, so the look is kept short. */
const WORD_START = /[\w-]{1,200}/y
const NAME_START = /[a-zA-Z]/
/** There are no escapes: `'\'` is the token whose name is a backslash. */
const QUOTED = /"[^"]+"|'[^']+'/y
/** Jison has no such thing, but grammars write it for the empty rule. In `''+'` the first is stray. */
const EMPTY_QUOTES = /(["'])\1(?=\s|$|[;|{)](?!\1))/y
/** Bison's type tags and token numbers. */
const DECORATION = /<[a-zA-Z]*>|\d+/y
const PUNCTUATION = /[:;|{]|%%|->/y
export const ALIAS = /\[[a-zA-Z_][\w-]*\]/y
const EBNF_PUNCTUATION = /[()*+?]/y

const KEYWORDS = {
  declarations: /%(?:left|right|nonassoc|start|parse-param|options|prec)\b/y,
  rules: /%prec\b/y,
}

/** Common in Jison grammars, and ignored with no loss: tokens need no declaration, nor values a type. */
const HARMLESS = /^%(?:token|type|expect)$/

/** Reads the words and signs of a grammar file, and passes over all that Jison passes over. */
export class GrammarCursor extends Cursor {
  section: keyof typeof KEYWORDS = 'declarations'
  /** `%ebnf` has been passed. */
  ebnf = false
  #words: ReadonlySet<string> | undefined

  /** Skips to the next thing that has a meaning. */
  skipIgnored(): void {
    for (this.skipTrivia(); !this.atEnd && !this.#seesMeaning(); this.skipTrivia()) {
      if (this.take(/%ebnf\b/y)) this.ebnf = true
      else if (this.sees(/%[a-zA-Z]/y)) this.#skipDirective()
      else if (this.sees(/["']/y)) this.skipUnclosed('closing quote')
      else if (this.sees(/\/\*/y)) this.skipUnclosed("'*/'")
      else if (!this.take(DECORATION)) this.skipStray(this.#adviceOnStray())
    }
  }

  takeSymbol(): Name | undefined {
    const quoted = this.takeName(EMPTY_QUOTES) ?? this.takeName(QUOTED)
    return quoted ? { text: quoted.text.slice(1, -1), span: quoted.span } : this.takeName(WORD)
  }

  #seesMeaning(): boolean {
    if (this.sees(/[a-zA-Z_]/y)) return this.#isWholeName(this.offset)
    if (this.sees(ALIAS)) return this.#isWholeName(this.offset + 1)
    if (this.sees(PUNCTUATION) || this.sees(KEYWORDS[this.section])) return true
    if (this.sees(EBNF_PUNCTUATION)) return this.ebnf && this.section === 'rules'
    if (this.sees(/%\{/y)) return this.find('%}', this.offset + 2) >= 0
    if (this.sees(/%lex/y)) {
      return this.section === 'declarations' && this.find('/lex', this.offset) >= 0
    }
    return this.sees(EMPTY_QUOTES) || this.sees(QUOTED)
  }

  /**
   * For Jison a name starts with a letter, so `_a` is `a`. That matters only where the file has an
   * `a` too. Elsewhere the name is kept whole, as a lexer would return it. A name with no letter is
   * kept if it has rules.
   */
  #isWholeName(offset: number): boolean {
    if (this.text[offset] !== '_') return true
    WORD_START.lastIndex = offset
    const [word] = WORD_START.exec(this.text)!
    this.#words ??= new Set(this.text.match(/\b[a-zA-Z][\w-]*|\b_[\d_-]{0,20}(?=\s*:)/g))
    const start = word.search(NAME_START)
    return start < 0 ? this.#words.has(word) : !this.#words.has(word.slice(start))
  }

  #adviceOnStray(): string | undefined {
    if (this.section === 'rules' && this.sees(EBNF_PUNCTUATION)) {
      return 'declare %ebnf to use groups and operators'
    }
    return this.sees(/%\{/y) ? "no '%}' follows" : undefined
  }

  /** Jison drops the rest of the line. After `%empty` Gaur keeps it, since an action is meant to run. */
  #skipDirective(): void {
    const start = this.offset
    if (this.section === 'rules' && this.take(/%empty\b/y)) return
    const { text, span } = this.takeName(/%[\w-]+/y)!
    this.take(REST_OF_LINE)
    if (this.section === 'rules') {
      const message = 'the rest of this line is ignored, as in Jison 0.4.18'
      this.diagnostics.warn('other', this.spanFrom(start), message)
    } else if (text === '%lex') {
      this.diagnostics.warn('other', span, "no '/lex' follows, so %lex is ignored, as in Jison")
    } else if (!HARMLESS.test(text)) {
      this.diagnostics.warn('other', span, `${text} is ignored, as in Jison 0.4.18`)
    }
  }
}
