import type { Node } from '@babel/types'
import { addToGroup } from '../common/groups.js'
import type { Diagnostics } from '../diagnostics/diagnostics.js'
import { closestOwn, didYouMean } from '../diagnostics/suggest.js'
import {
  stringValue,
  syntheticType,
  topLevelBindings,
  treeOf,
  type Code,
  type CodeCheck,
} from '../syntax/code/index.js'
import { isIdentifier } from '../syntax/reserved-names.js'
import { withBrackets, type GrammarFile } from '../syntax/tree.js'
import type { GrammarCode } from './grammar.js'
import { enclose } from './sugar/library.js'

/** Tags that differ only in white space are the same. */
export function tagKey({ text, tokens }: Code): string {
  return tokens.length > 0 ? tokens.map((token) => token.text).join(' ') : text.trim()
}

/** The type whose members tags may name: `%union`, `api.value.type`, or the file's own `YYSTYPE`. */
interface Holder {
  readonly type: string
  /** As far as this file shows them, each with its declaration. */
  readonly members: ReadonlyMap<string, Node>
}

/** Without its actions a grammar has no types, but its scanner may still write `yylval.member`. */
function droppedMembersOf({ declarations, valueType }: GrammarFile): Code[] {
  if (!valueType && !declarations.some(({ kind }) => kind === 'union')) return []
  const symbols = declarations.flatMap((each) =>
    each.kind === 'token' || each.kind === 'type' || each.kind === 'precedence' ? each.symbols : [],
  )
  const tags = symbols.flatMap(({ tag }) => tag ?? [])
  return tags.filter(({ text }) => isIdentifier(text.trim()))
}

/** Turns tags into TypeScript types. A tag is a type itself, or names a member of one. */
export class Types {
  readonly union: GrammarCode['union']
  /** The type of a symbol with no tag. */
  readonly fallback: Code | undefined
  readonly #dropped: boolean
  readonly #holder: Holder | undefined
  /** The module-level declarations of each name. */
  readonly #declarations = new Map<string, Node[]>()
  readonly #byTag = new Map<Code, Code>()
  readonly #members = new Map<string, Code>()
  readonly #check: CodeCheck
  readonly #diagnostics: Diagnostics

  constructor(syntax: GrammarFile, moduleCode: readonly Code[], check: CodeCheck, diagnostics: Diagnostics) {
    const { declarations, settings, valueType } = syntax
    this.#check = check
    this.#diagnostics = diagnostics
    this.#dropped = settings.actions !== 'code'
    if (this.#dropped) {
      for (const tag of droppedMembersOf(syntax)) {
        this.#members.set(tag.text.trim(), syntheticType('any', tag.span))
      }
      return
    }
    this.fallback = valueType
    for (const { name, declaration } of moduleCode.flatMap(topLevelBindings)) {
      addToGroup(this.#declarations, name, declaration)
    }
    const unions = declarations.filter((declaration) => declaration.kind === 'union')
    const bodies = unions.map(({ code }) => code)
    const holderOf = (type: string, nodes: readonly Node[]): Holder => ({
      type,
      members: this.#membersOf(nodes),
    })
    if (bodies.length > 0) {
      this.union = { bodies }
      this.#holder = holderOf('YYSTYPE', bodies.flatMap(framesOf))
      for (const name of this.#holder.members.keys()) {
        this.#members.set(name, this.#memberType(name, bodies[0]))
      }
    } else if (valueType) {
      this.#holder = holderOf(enclose(tagKey(valueType)), framesOf(valueType))
    } else if (this.#declarations.has('YYSTYPE')) {
      this.#holder = holderOf('YYSTYPE', this.#declarations.get('YYSTYPE')!)
    }
  }

  /** The members of `%union`, or those that the tags so far have named, with their types. */
  get members(): ReadonlyMap<string, Code> {
    return this.#members
  }

  of(tag: Code | undefined): Code | undefined {
    if (this.#dropped) return undefined
    if (!tag) return this.fallback
    if (!this.#byTag.has(tag)) this.#byTag.set(tag, this.#resolve(tag))
    return this.#byTag.get(tag)
  }

  /** For a tag that is never resolved itself, but only after its parameters have been replaced. */
  check(tag: Code): void {
    if (!this.#dropped) this.#check.passes(tag)
  }

  /** What a tag's type is a union of, as far as this file spells that out through members and aliases. */
  alternativesOf(tag: Code): Node[] {
    const nodes = new Set([this.isMember(tag) ? this.#holder!.members.get(tag.text.trim()) : typeIn(tag)])
    for (const node of nodes) {
      if (node?.type === 'TSUnionType') for (const part of node.types) nodes.add(part)
      if (node?.type === 'TSPropertySignature') nodes.add(node.typeAnnotation?.typeAnnotation)
      if (node?.type === 'TSTypeReference' || node?.type === 'TSTypeAliasDeclaration') {
        for (const part of this.#partsOf(node)) nodes.add(part)
      }
    }
    return [...nodes].filter((node) => node !== undefined)
  }

  isMember(tag: Code): boolean {
    const name = tag.text.trim()
    if (!this.#holder || !isIdentifier(name)) return false
    if (this.union) return this.#holder.members.has(name)
    if (this.#declarations.has(name)) return false
    if (this.#holder.members.has(name)) return true
    // The holder may be imported, and then its members are unknown. A name in lower case is taken
    // for one, since global types begin with a capital.
    return /^[a-z_]/.test(name) && typeIn(tag)?.type === 'TSTypeReference'
  }

  #resolve(tag: Code): Code {
    const name = tag.text.trim()
    if (this.isMember(tag)) {
      const type = this.#memberType(name, tag)
      this.#members.set(name, type)
      return type
    }
    if (!tag.verbatim) return tag
    if (this.union) {
      const hint = didYouMean(closestOwn(name, this.#holder!.members.keys(), this.#diagnostics))
      this.#diagnostics.error(withBrackets(tag), `%union has no member ${name}${hint}`)
    } else if (tag.tokens.length === 0) {
      this.#diagnostics.error(withBrackets(tag), 'this tag holds no type')
    } else {
      this.#check.passes(tag)
    }
    return tag
  }

  #memberType(name: string, { span }: Code): Code {
    return syntheticType(`${this.#holder!.type}['${name}']`, span)
  }

  /** The members that these declarations spell out, directly or through the names of other types. */
  #membersOf(declarations: readonly Node[]): Map<string, Node> {
    const members = new Map<string, Node>()
    const nodes = new Set(declarations)
    for (const node of nodes) {
      const name = memberNameOf(node)
      if (name !== undefined) members.set(name, node)
      for (const part of this.#partsOf(node)) nodes.add(part)
    }
    return members
  }

  #partsOf(node: Node): readonly Node[] {
    switch (node.type) {
      case 'TSInterfaceDeclaration':
      case 'ClassDeclaration':
        return node.body.body
      case 'TSTypeAliasDeclaration':
        return [node.typeAnnotation]
      case 'TSTypeLiteral':
        return node.members
      case 'TSTypeReference':
        if (node.typeName.type !== 'Identifier') return []
        return this.#declarations.get(node.typeName.name) ?? []
      default:
        return []
    }
  }
}

function memberNameOf(node: Node): string | undefined {
  switch (node.type) {
    case 'TSPropertySignature':
    case 'TSMethodSignature':
    case 'ClassProperty':
      return node.key.type === 'Identifier' && !node.computed ? node.key.name : stringValue(node.key)
    default:
      return undefined
  }
}

/** A type is parsed inside a type alias, and the members of `%union` inside an interface. */
function framesOf(code: Code): readonly Node[] {
  return treeOf(code).statements
}

function typeIn(tag: Code): Node | undefined {
  const [frame] = framesOf(tag)
  return frame?.type === 'TSTypeAliasDeclaration' ? frame.typeAnnotation : undefined
}
