// Jison's trees in the terms of Bison's, so that each feature is written once.
import {
  DEFAULT_LIMITS,
  DEFAULT_SETTINGS,
  groupBy,
  joinSpans,
  readCode,
  readJisonFile,
  readLexer,
  Strays,
  type Alternative,
  type Declaration,
  type Diagnostics,
  type Element,
  type GrammarFile,
  type JisonFile,
  type Name,
  type Operand,
  type Production,
  type SourceFile,
  type Span,
  type SymbolName,
  type Term,
} from '#tools'
import { narrow } from '../positions.js'
import type { ScannerDraft } from './draft.js'

const WORD = /^[a-zA-Z_][\w-]*$/

export function readJisonGrammar(file: SourceFile, diagnostics: Diagnostics): GrammarFile | undefined {
  const syntax = readJisonFile(file, { diagnostics, strays: new Strays(), maxNesting: DEFAULT_LIMITS.nesting })
  if (!syntax) return undefined
  const declarations = [...ignoredDeclarations(file), ...declarationsOf(syntax), ...rulesOf(syntax)]
  return { file, settings: DEFAULT_SETTINGS, declarations, lexBlock: syntax.lexBlock }
}

export function readJisonScanner(span: Span, diagnostics: Diagnostics): ScannerDraft | undefined {
  const lexer = readLexer(span, { diagnostics, strays: new Strays(), maxNesting: DEFAULT_LIMITS.nesting })
  if (!lexer) return undefined
  return {
    span,
    moduleCode: lexer.epilogue ? [lexer.epilogue] : [],
    sharedCode: lexer.actionPrologue,
    definitions: new Map([...lexer.macros].map(([name, pattern]) => [name, pattern.span])),
    rules: lexer.rules.map(({ pattern, action }) => ({ pattern: pattern.span, action })),
  }
}

/** To Jison `'NUM'` and `NUM` are one symbol, and so are `'+'` and `"+"`. */
export function jisonSymbol({ text, span }: Name): SymbolName {
  if (WORD.test(text)) return { kind: 'identifier', name: text, value: text, span: narrow(span, text) }
  return { kind: 'string', name: text.includes("'") ? `"${text}"` : `'${text}'`, value: text, span }
}

/** Jison passes over `%token` lines, but their names should follow a rename. */
function ignoredDeclarations(file: SourceFile): Declaration[] {
  return Array.from(file.text.matchAll(/^%(token|type)\b[^\r\n/]*/gm), (line) => {
    const symbols = Array.from(line[0].matchAll(/(?<=\s)[a-zA-Z_][\w-]*/g), ({ 0: text, index }) => {
      const start = line.index + index
      return { symbol: jisonSymbol({ text, span: file.span(start, start + text.length) }) }
    })
    return { kind: line[1] as 'token' | 'type', symbols }
  })
}

function declarationsOf({ start, precedence, parameters, moduleCode }: JisonFile): Declaration[] {
  return [
    { kind: 'start', symbols: start ? [jisonSymbol(start)] : [] },
    ...precedence.map(({ associativity, tokens, span }): Declaration => {
      const symbols = tokens.map((token) => ({ symbol: jisonSymbol(token) }))
      return { kind: 'precedence', associativity, symbols, span }
    }),
    ...parameters.map(({ span }): Declaration => {
      return { kind: 'parameter', code: { ...readCode(span), goal: 'parameter' }, forScanner: false }
    }),
    ...moduleCode.map((code): Declaration => ({ kind: 'code', place: 'prologue', code })),
  ]
}

function rulesOf({ productions }: JisonFile): Declaration[] {
  return Array.from(
    groupBy(productions, ({ lhs }) => lhs),
    ([lhs, group]) => ({
      kind: 'rules',
      lhs: jisonSymbol(lhs),
      alternatives: group.map(alternativeOf),
    }),
  )
}

function alternativeOf({ rhs, prec, action, span }: Production<Term>): Alternative {
  const elements: Element[] = rhs.map(operandOf)
  if (action) elements.push({ kind: 'action', code: action, span: action.span })
  return { elements, prec: prec && jisonSymbol(prec), span: action ? joinSpans(span, action.span) : span }
}

function operandOf({ body, operator, alias, span }: Term): Operand {
  const groupOf = (terms: readonly Term[]): Alternative => ({ elements: terms.map(operandOf), span })
  const plain: Operand =
    'text' in body
      ? { kind: 'symbol', symbol: jisonSymbol(body), span: body.span }
      : { kind: 'group', alternatives: body.alternatives.map(groupOf), span }
  const operand: Operand = operator ? { kind: 'repetition', operator, operand: plain, span } : plain
  if (alias === undefined) return operand
  const rest = span.file.span(span.end, span.file.text.length)
  return { ...operand, label: { name: alias, span: narrow(rest, `[${alias}]`) } }
}
