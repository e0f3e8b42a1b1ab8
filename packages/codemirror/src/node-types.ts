import { foldNodeProp, indentNodeProp, languageDataProp, type Language } from '@codemirror/language'
import { NodeProp, NodeSet, NodeType, type NodePropSource } from '@lezer/common'
import { styleTags, tags, type Tag } from '@lezer/highlight'
import { foldComment, foldRule, KEYWORD_GROUP } from './fold.js'
import { indentRule, indentTop } from './indent.js'
import { CLOSERS, spellsWord, styleOfLiteral, styleOfName, wordOfName } from './styles.js'
import type { SyntaxNode } from './syntax.js'

type Props = NonNullable<Parameters<typeof NodeType.define>[0]['props']>

const RULE_PROPS: Props = [
  [foldNodeProp, foldRule],
  [indentNodeProp, indentRule],
]

/** A token with no literal has one type where it spells its own name, and another elsewhere. */
interface NamedToken {
  readonly word: string
  readonly asWord: NodeType
  readonly usual: NodeType
}

/** Lezer's node types for a grammar's symbols. Each is made when it is first met, so they outlive a change of grammar. */
export class NodeTypes {
  readonly error: NodeType
  readonly #comment: NodeType
  readonly #data: Language['data']
  readonly #sources: readonly NodePropSource[]
  readonly #tops = new Map<string, NodeType>()
  readonly #rules = new Map<string, NodeType>()
  readonly #groups = new Map<string, NodeType>()
  /** By symbol, then by spelling, which a change of grammar may alter. */
  readonly #literals = new Map<string, Map<string, NodeType>>()
  readonly #named = new Map<string, NamedToken>()

  constructor(data: Language['data'], sources: readonly NodePropSource[]) {
    this.#data = data
    this.#sources = sources
    this.error = this.#define('⚠', undefined, [], { error: true })
    this.#comment = this.#define('comment', tags.comment, [[foldNodeProp, foldComment]], { skipped: true })
  }

  top({ symbol }: SyntaxNode): NodeType {
    const props: Props = [
      [languageDataProp, this.#data],
      [foldNodeProp, foldRule],
      [indentNodeProp, indentTop],
    ]
    return remember(this.#tops, symbol, () => this.#define(symbol, undefined, props, { top: true }))
  }

  rule({ symbol }: SyntaxNode): NodeType {
    return remember(this.#rules, symbol, () => this.#define(symbol, undefined, RULE_PROPS))
  }

  /** For some of a long node's children. It has the node's name, so that selectors find them, and no props. */
  group({ symbol }: SyntaxNode): NodeType {
    return remember(this.#groups, symbol, () => NodeType.define({ id: 0, name: symbol }))
  }

  leaf(node: SyntaxNode): NodeType {
    const { kind, symbol, literal } = node
    if (kind === 'comment') return this.#comment
    if (literal !== undefined) {
      const spellings = remember(this.#literals, symbol, () => new Map<string, NodeType>())
      return remember(spellings, literal, () => this.#defineLiteral(symbol, literal))
    }
    const token = remember(this.#named, symbol, () => this.#defineNamed(symbol))
    return token.asWord !== token.usual && spellsWord(node, token.word) ? token.asWord : token.usual
  }

  #defineLiteral(symbol: string, literal: string): NodeType {
    const style = styleOfLiteral(literal)
    const opener = Object.keys(CLOSERS).find((each) => CLOSERS[each] === literal)
    // Brackets find each other by name, whatever the grammar calls them.
    if (Object.hasOwn(CLOSERS, literal)) return this.#define(literal, style, [[NodeProp.closedBy, [CLOSERS[literal]]]])
    if (opener) return this.#define(literal, style, [[NodeProp.openedBy, [opener]]])
    return this.#define(symbol.startsWith("'") ? literal : symbol, style)
  }

  #defineNamed(symbol: string): NamedToken {
    const style = styleOfName(symbol)
    const usual = this.#define(symbol, style)
    const word = wordOfName(symbol)
    // A variable may well be called `name`.
    return { word, usual, asWord: style === tags.variableName ? usual : this.#define(symbol, styleOfLiteral(word)) }
  }

  #define(symbol: string, style: Tag | undefined, props: Props = [], flags = {}): NodeType {
    // In a selector, a blank parts one name from the next.
    const name = symbol.replace(/\s/g, '_')
    const group: Props = style === tags.keyword ? [[NodeProp.group, [KEYWORD_GROUP]]] : []
    const type = NodeType.define({ id: 0, name, props: [...props, ...group], ...flags })
    const styles = style ? [styleTags({ [JSON.stringify(name)]: style })] : []
    return new NodeSet([type]).extend(...styles, ...this.#sources).types[0]
  }
}

function remember<Value>(known: Map<string, Value>, key: string, create: () => Value): Value {
  let value = known.get(key)
  if (value === undefined) known.set(key, (value = create()))
  return value
}
