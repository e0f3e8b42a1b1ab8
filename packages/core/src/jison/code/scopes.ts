// Two things that a script allows depend on what surrounds them: `this` outside every function is the global object,
// and a function declared in a block can be called from outside the block.
import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { Edit } from '../../emit/writer.js'
import { spanIn, variablesIn, type Code, type CodeToken } from '../../syntax/code/index.js'

/** A bracket, or the whole of a piece of code, with what is inside it. */
interface Scope {
  readonly kind: 'function' | 'arrow' | 'class' | 'other'
  /** The `this` of the module is not seen here. */
  readonly hidesThis: boolean
  /** Offsets in the code. */
  readonly start: number
  end: number
}

const STATEMENT_HEADS = new Set(['if', 'for', 'await', 'while', 'switch', 'catch', 'with'])

/** For module-level code, such as the `(function (root) { … })(this)` around a pasted library. */
export function globalThisEdits(code: Code): Edit[] {
  const scopes = scopesOf(code)
  return code.tokens
    .filter(({ text, role }, index) => text === 'this' && role === 'plain' && !scopes[index].hidesThis)
    .map(({ start, end }) => ({ start, end, text: 'yyjisonGlobal' }))
}

/** Warns of calls that reach a function only in a script. `declared` are the names that all code can see. */
export function checkBlockFunctions(
  codes: readonly Code[],
  declared: ReadonlySet<string>,
  diagnostics: Diagnostics,
): void {
  const functions = new Map(codes.map((code) => [code, functionsOf(code)]))
  const inBlocks = new Set([...functions.values()].flat().flatMap(({ name, scope }) => (isBlock(scope) ? [name] : [])))
  if (inBlocks.size === 0) return
  for (const [code, own] of functions) {
    const variables = new Set(variablesIn(code))
    const scopes = own.toSorted((a, b) => b.scope.start - a.scope.start)
    /** By name: up to where it is known. */
    const visible = new Map<string, number>()
    for (const [index, token] of code.tokens.entries()) {
      const { text, start } = token
      while (scopes.length > 0 && scopes.at(-1)!.scope.start <= start) {
        const { name, scope } = scopes.pop()!
        visible.set(name, Math.max(visible.get(name) ?? 0, scope.end))
      }
      if (!inBlocks.has(text) || declared.has(text) || !variables.has(token)) continue
      if (code.tokens[index - 1]?.text === 'function') continue
      const isCall = code.tokens[index + 1]?.text === '('
      // Any mention but a call may be a variable or a parameter of that name.
      if (!isCall) visible.set(text, Infinity)
      else if (start >= (visible.get(text) ?? 0)) warnOfHiddenFunction(code, token, diagnostics)
    }
  }
}

function warnOfHiddenFunction(code: Code, token: CodeToken, diagnostics: Diagnostics): void {
  const message = `'${token.text}' is declared in another action or block, and an ES module sees it only there`
  diagnostics.warn('other', spanIn(code, token), message, { notes: [{ message: 'declare it in %{ %}' }] })
}

function isBlock({ kind }: Scope): boolean {
  return kind === 'other'
}

function functionsOf(code: Code): { name: string; scope: Scope }[] {
  const { tokens } = code
  const keywords = [...tokens.keys()].filter(
    (at) => tokens[at].text === 'function' && tokens[at + 1]?.kind === 'name' && tokens[at].slot === 'statement',
  )
  const scopes = keywords.length > 0 ? scopesOf(code) : []
  return keywords.map((at) => ({ name: tokens[at + 1].text, scope: scopes[at] }))
}

/** By token: the innermost scope around it. */
function scopesOf({ tokens }: Code): Scope[] {
  const open: Scope[] = [{ kind: 'other', hidesThis: false, start: 0, end: Infinity }]
  /** By depth: the word before the last `(`, and whether a `class` is waiting for its body. */
  const heads: (CodeToken | undefined)[] = []
  const classes: boolean[] = []
  return tokens.map((token, index) => {
    const { text, depth, role } = token
    while (open.length > depth + 1) open.pop()!.end = token.start
    const around = open.at(-1)!
    if (text === 'class' && role === 'plain') classes[depth] = true
    if (text === '(') heads[depth] = tokens[index - 1]
    if (tokens[index + 1]?.depth > depth) {
      const kind = text === '{' ? kindOfBrace(tokens[index - 1], heads[depth], classes[depth]) : 'other'
      const hidesThis = around.hidesThis || kind === 'function' || kind === 'class'
      open.push({ kind, hidesThis, start: token.end, end: Infinity })
    }
    if (text === '{') classes[depth] = false
    return around
  })
}

function kindOfBrace(
  previous: CodeToken | undefined,
  head: CodeToken | undefined,
  isAwaitedByClass: boolean,
): Scope['kind'] {
  if (isAwaitedByClass) return 'class'
  if (previous?.text === '=>') return 'arrow'
  const isStatement = head?.role === 'plain' && STATEMENT_HEADS.has(head.text)
  return previous?.text === ')' && !isStatement ? 'function' : 'other'
}
