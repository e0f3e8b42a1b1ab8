// The input's language is the grammar's own. Its code may run only in a worker, so
// `gaur/codemirror` is given a copy of the last tree that came from there, which follows the typing
// until the next one comes.
import { autocompletion } from '@codemirror/autocomplete'
import { foldGutter, foldKeymap } from '@codemirror/language'
import type { Extension } from '@codemirror/state'
import { EditorView, keymap } from '@codemirror/view'
import { language, reparse, type SyntaxNode, type SyntaxTree } from '@gaur/codemirror'
import type { Parsed } from '../engine/use-engine.js'
import type { Range, Syntax, SyntaxItem, Token, TreeError } from '../runner/outcome.js'

export class InputLanguage {
  #latest = treeWithNothing('')

  readonly extension: Extension = [
    language({ parseTree: (text) => this.#latest.withText(text) }),
    autocompletion(),
    foldGutter(),
    keymap.of(foldKeymap),
    EditorView.lineWrapping,
  ]

  show(view: EditorView, parsed: Parsed | undefined): void {
    this.#latest = parsed ? new CopiedTree(parsed.input, syntaxOf(parsed)) : treeWithNothing('')
    reparse(view)
  }
}

/**
 * The tree, with what only the parse knows: the reports of its actions. With no tree, the parse's
 * tokens stand in.
 */
function syntaxOf({ syntax, errors, tokens, input }: Parsed): Syntax {
  const starts = new Set(syntax?.errors.map(({ location }) => location?.start.offset))
  const reports = errors
    .filter(({ isSyntax, from }) => !syntax || (!isSyntax && !starts.has(from)))
    .map(({ message, from, to }): TreeError => {
      const offsetOf = (offset: number): number => Math.min(Math.max(offset, 0), input.length)
      return {
        reason: message,
        location: { start: { offset: offsetOf(from) }, end: { offset: offsetOf(Math.max(from, to)) } },
      }
    })
  if (syntax) return { ...syntax, errors: [...syntax.errors, ...reports] }
  return { nodes: flatTree(input, tokens), errors: reports, expected: [] }
}

function flatTree(text: string, tokens: readonly Token[]): SyntaxItem[] {
  const leaves: SyntaxItem[] = []
  for (const { name, from, to } of tokens) {
    if (from < (leaves.at(-1)?.to ?? 0) || to <= from || to > text.length) continue
    const literal = name.slice(1, -1) === text.slice(from, to) ? name.slice(1, -1) : undefined
    leaves.push({ kind: 'token', symbol: name, literal, from, to, children: [] })
  }
  const children = leaves.map((_, index) => index + 1)
  return [{ kind: 'rule', symbol: 'input', literal: undefined, from: 0, to: text.length, children }, ...leaves]
}

function treeWithNothing(text: string): CopiedTree {
  return new CopiedTree(text, { nodes: flatTree(text, []), errors: [], expected: [] })
}

const overlaps = (node: Range, from: number, to: number): boolean =>
  node.from === node.to ? from <= node.from && node.to <= to : from < node.to && node.from < to

class CopiedTree implements SyntaxTree {
  readonly #text: string
  readonly #syntax: Syntax

  constructor(text: string, syntax: Syntax) {
    this.#text = text
    this.#syntax = syntax
  }

  get root(): SyntaxNode {
    return this.#view({ ...this.#syntax.nodes[0], from: 0, to: this.#text.length })
  }

  get errors(): readonly TreeError[] {
    return this.#syntax.errors
  }

  tokens(from: number, to: number): SyntaxNode[] {
    const leaves = this.#syntax.nodes.filter((node) => node.kind !== 'rule' && overlaps(node, from, to))
    return leaves.map((leaf) => this.#view(leaf))
  }

  expectedAt(offset: number): Syntax['expected'][number]['tokens'] {
    return this.#syntax.expected.findLast(({ from }) => from <= offset)?.tokens ?? []
  }

  /** Only moves the nodes. The errors would be guesses, and go. */
  edit(from: number, to: number, insert: string): CopiedTree {
    const move = (offset: number): number => {
      if (offset <= from) return offset
      return Math.max(offset - to, 0) + from + insert.length
    }
    const nodes = this.#syntax.nodes.map((node) => {
      // What is typed at the start of a node comes before it.
      const start = node.from === from && node.from < node.to ? from + insert.length : move(node.from)
      return { ...node, from: start, to: move(node.to) }
    })
    const expected = this.#syntax.expected.map((entry) => ({ ...entry, from: move(entry.from) }))
    const text = this.#text.slice(0, from) + insert + this.#text.slice(to)
    return new CopiedTree(text, { nodes, expected, errors: [] })
  }

  /**
   * CodeMirror parses a short text afresh without saying what has changed, so this finds the edit.
   */
  withText(text: string): CopiedTree {
    const old = this.#text
    if (text === old) return this
    const shorter = Math.min(old.length, text.length)
    let head = 0
    let tail = 0
    while (head < shorter && old[head] === text[head]) head++
    while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++
    return this.edit(head, old.length - tail, text.slice(head, text.length - tail))
  }

  #view(item: SyntaxItem): SyntaxNode {
    const childrenIn = (from: number, to: number): SyntaxNode[] => {
      const children = item.children.map((index) => this.#syntax.nodes[index])
      return children.filter((child) => overlaps(child, from, to)).map((child) => this.#view(child))
    }
    return { ...item, text: this.#text.slice(item.from, item.to), childrenIn }
  }
}
