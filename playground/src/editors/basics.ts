import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language'
import { lintKeymap } from '@codemirror/lint'
import { searchKeymap } from '@codemirror/search'
import type { Extension } from '@codemirror/state'
import { highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view'
import { tags } from '@lezer/highlight'

/** The colours are the style sheet's, so they follow the theme. */
const colours = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--faint)' },
  { tag: tags.keyword, color: 'var(--keyword)' },
  { tag: [tags.string, tags.variableName], color: 'var(--token)' },
  { tag: tags.labelName, color: 'var(--nonterminal)' },
  { tag: tags.heading, color: 'var(--nonterminal)', fontWeight: '700' },
  { tag: tags.typeName, color: 'var(--type)' },
  {
    tag: [tags.regexp, tags.number, tags.bool, tags.atom, tags.null, tags.special(tags.variableName)],
    color: 'var(--value)',
  },
])

/** Tab is left alone, so that the keyboard can always leave an editor. */
export const basics: Extension = [
  lineNumbers(),
  highlightSpecialChars(),
  history(),
  bracketMatching(),
  syntaxHighlighting(colours),
  keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
]
