import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { Span } from '../../diagnostics/source-file.js'
import type { Edit } from '../../emit/writer.js'
import { spanIn, type Code, type CodeToken } from '../../syntax/code/index.js'

/** A `require('…')` that has become an import, bound to `name`. */
export interface RequiredModule {
  readonly name: string
  readonly specifier: string
  readonly span: Span
}

const COMMONJS_NAMES = new Set(['require', 'module', 'exports', '__dirname', '__filename'])

/** Turns `require('…')` into imports, and reports the CommonJS that no ES module can stand in for. */
export class CommonJs {
  readonly required = new Map<string, RequiredModule>()
  readonly #declared: ReadonlySet<string>
  readonly #diagnostics: Diagnostics

  constructor(declared: ReadonlySet<string>, diagnostics: Diagnostics) {
    this.#declared = declared
    this.#diagnostics = diagnostics
  }

  edits(code: Code): Edit[] {
    const { tokens } = code
    const uses = [...tokens.keys()].filter(
      (at) => COMMONJS_NAMES.has(tokens[at].text) && tokens[at].role !== 'property',
    )
    // Code that asks whether it runs under CommonJS is ready for a no.
    if (uses.some((at) => tokens[at - 1]?.text === 'typeof')) return []
    const local = new Set(uses.filter((at) => looksLocal(tokens, at)).map((at) => tokens[at].text))
    return uses.flatMap((at) => {
      const { text } = tokens[at]
      if (local.has(text) || this.#declared.has(text)) return []
      if (text === 'require') return this.#require(code, at)
      if (text.startsWith('__'))
        this.#refuse(code, tokens[at], `an ES module has no '${text}'`, "use 'import.meta.url'")
      else if (text === 'exports' || tokens[at + 2]?.text === 'exports') {
        this.#refuse(code, tokens[at], `an ES module has no '${text}'`, "write 'export' before the declaration")
      }
      return []
    })
  }

  #require(code: Code, at: number): Edit[] {
    const [keyword, open, argument, close] = code.tokens.slice(at, at + 4)
    if (open?.text !== '(' || argument?.kind !== 'string' || argument.text.includes('\\') || close?.text !== ')') {
      this.#refuse(code, keyword, "in an ES module, 'require' works only on a plain string", "use 'import'")
      return []
    }
    const specifier = argument.text.slice(1, -1)
    const name = this.required.get(specifier)?.name ?? `yyrequired${this.required.size}`
    this.required.set(specifier, { name, specifier, span: spanIn(code, argument) })
    return [{ start: keyword.start, end: close.end, text: `yyjisonRequire(${name})` }]
  }

  #refuse(code: Code, token: CodeToken, message: string, advice: string): void {
    const notes = [{ message: `${advice}, or guard this with typeof ${token.text} !== 'undefined'` }]
    this.#diagnostics.error(spanIn(code, token), message, { notes })
  }
}

/** CommonJS's own names are called or have a member taken. One that stands alone is a variable or a parameter. */
function looksLocal(tokens: readonly CodeToken[], at: number): boolean {
  const previous = tokens[at - 1]?.text ?? ''
  if (previous === 'function') return true
  // The two paths are plain values, so for them only a declaration tells.
  if (tokens[at].text.startsWith('__')) return /^(?:var|let|const)$/.test(previous) || tokens[at + 1]?.text === '='
  return !/^[.[(]$/.test(tokens[at + 1]?.text ?? '') && !/^[=!]=*$/.test(previous)
}
