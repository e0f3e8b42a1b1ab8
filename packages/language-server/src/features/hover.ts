import { textOf, type Span } from '#tools'
import type { Action, Reference } from '../draft/actions.js'
import { isOwnVariable, tokensOf } from '../draft/code.js'
import { type Cursor, type Draft } from '../draft/draft.js'
import type { Mention } from '../draft/mention.js'
import { mentionAt, mentionsLike } from '../draft/mentions.js'
import { pieceAt, type Piece } from '../draft/pieces.js'
import { spellElement } from '../draft/rules.js'
import { canBeConstant } from '../draft/value-types.js'
import { builtInsAt } from '../manual/built-ins.js'
import { meaningOfVariable, valuesOfVariable } from '../manual/variables.js'
import { codeBlock, inlineCode, paragraphs } from '../markdown.js'
import { lineAround, startOf } from '../positions.js'
import type { CodeFeatures } from '../typescript/code-features.js'
import { CODE_WORD, directivesAt, GRAMMAR_WORD, referenceAt, wordAt } from './cursor.js'
import { describeDefinition, describeSlot, describeSymbol } from './describe.js'

/** Markdown, and the text that it is about. */
export interface Explanation {
  readonly text: string | undefined
  readonly span: Span
}

export async function explain(cursor: Cursor, code: CodeFeatures): Promise<Explanation> {
  const { draft } = cursor
  const piece = pieceAt(draft, cursor)
  const reference = referenceAt(cursor)
  const mention = mentionAt(draft, cursor)
  if (reference?.slot) {
    const typed = reference.token.text[0] === '$' && (await code.hover(cursor))
    return {
      span: reference.span,
      text: paragraphs(typed, describeReference(draft, piece!.action!, reference, !typed)),
    }
  }
  if (mention) return { span: mention.span, text: describeMention(draft, mention) }
  if (!piece) return explainDirective(cursor)
  const span = wordAt(cursor, CODE_WORD)
  return { span, text: paragraphs(await code.hover(cursor), meaningOfBuiltIn(draft, piece, span)) }
}

function describeReference(draft: Draft, action: Action, { token, slot }: Reference, showsType: boolean): string {
  const isValue = token.text[0] === '$'
  const symbol = isValue && showsType ? describeSlot(draft, action, slot!) : spellElement(slot!.element)
  const place = slot!.position === '$' ? 'which this action makes' : `symbol ${slot!.position} of the rule`
  return `The ${isValue ? 'value' : 'location'} of ${inlineCode(symbol)}, ${place}.`
}

function describeMention(draft: Draft, mention: Mention): string | undefined {
  const { kind, name } = mention
  switch (kind) {
    case 'symbol':
      return describeSymbol(draft, name)
    case 'definition':
      return describeDefinition(draft, name)
    case 'label':
      return `label ${inlineCode(name)}, which actions use as ${inlineCode(`$${name}`)} and ${inlineCode(`@${name}`)}`
    case 'parameter':
      return `parameter ${inlineCode(name)}, which stands for a symbol`
    case 'condition': {
      const declared = mentionsLike(draft, mention).find(({ role }) => role === 'definition')
      const line = declared && lineAround(startOf(declared.span))
      return paragraphs(
        `start condition ${inlineCode(name)}`,
        line && codeBlock(line.before + line.after, 'gaur-scanner'),
      )
    }
  }
}

function explainDirective(cursor: Cursor): Explanation {
  const span = wordAt(cursor, GRAMMAR_WORD)
  const word = textOf(span)
  if (word.startsWith('%')) return { span, text: directivesAt(cursor)[word] }
  if (!/%define\s+$/.test(lineAround(startOf(span)).before)) return { span, text: undefined }
  const values = valuesOfVariable(word).map(inlineCode)
  return { span, text: paragraphs(meaningOfVariable(word), values.length > 0 && `Values: ${values.join(', ')}`) }
}

function meaningOfBuiltIn(draft: Draft, { code, place }: Piece, span: Span): string | undefined {
  const builtIn = builtInsAt(place, draft.dialect).get(textOf(span))
  if (!builtIn) return undefined
  const tokens = tokensOf(code)
  const index = tokens.findIndex(({ start }) => code.span.start + start === span.start)
  if (index < 0 || tokens[index - 1]?.text === '.' || isOwnVariable(code, tokens[index])) return undefined
  // The user's `yyerror` is the handler, and actions still call Gaur's.
  return textOf(span) === 'yyerror' || canBeConstant(draft, textOf(span)) ? builtIn.meaning : undefined
}
