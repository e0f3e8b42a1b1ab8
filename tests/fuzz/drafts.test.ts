// The language server makes a draft of any text, answers from it within the text, and renames all of a name or nothing.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { SourceFile } from '../../packages/core/src/diagnostics/source-file.js'
import { mentionsOf } from '../../packages/language-server/src/draft/mentions.js'
import { readGrammar, readLoneScanner, withScanner } from '../../packages/language-server/src/draft/read-draft.js'
import { complete } from '../../packages/language-server/src/features/completion.js'
import { explain } from '../../packages/language-server/src/features/hover.js'
import { inlayHintsIn } from '../../packages/language-server/src/features/inlay-hints.js'
import { findDefinitions, findReferences } from '../../packages/language-server/src/features/navigation.js'
import { outlineOf } from '../../packages/language-server/src/features/outline.js'
import { rename } from '../../packages/language-server/src/features/rename.js'
import { writeTypesModule } from '../../packages/language-server/src/typescript/types-module.js'
import { GRAMMAR, JISON, SCANNER } from '../lsp/support.js'
import { createRandom, type Random } from '../support/random.js'
import { checkAsync, seeds, timeout } from './support.js'

const KEYS = [
  ...'{ } ( ) [ ] < > \' " ` \\ / * | ; : , . $ @ % ? + = x é 😀 %% %{ %} /* ${ $1 $$. @2 $< /lex -> <<EOF>>'.split(
    ' ',
  ),
  ...',,, ,\t,\n,\r\n,\r,%lex\n,%token ,%define ,%rule ,%inline ,%fallback ,%missing ,%prec ,%x '.split(','),
]

/** The code with which the server says why it will not rename. */
const REFUSED = -32803
const NO_COMPILER: any = { hover: async () => undefined, complete: async () => undefined }

const fileOf = (name: string, text: string) => new SourceFile(name, text, { isDraft: true })
const wholeOf = (file: SourceFile) => file.span(0, file.text.length)

const KINDS = {
  'a grammar': [GRAMMAR, (file) => readGrammar(file, 'bison')],
  'a grammar with its scanner in it': [`%lex\n${SCANNER}/lex\n${GRAMMAR}`, (file) => readGrammar(file, 'bison')],
  'a scanner': [SCANNER, (file) => withScanner(readGrammar(fileOf('g.y', GRAMMAR), 'bison'), wholeOf(file))],
  'a lone scanner': [SCANNER, (file) => readLoneScanner(file, 'bison')],
  'a Jison grammar': [JISON, (file) => readGrammar(file, 'jison')],
} as const

function damage(random: Random, text: string) {
  let offset = 0
  for (let count = random.below(3); count >= 0; count--) {
    const at = random.below(text.length + 1)
    const typed = random.pick(KEYS)
    text = text.slice(0, at) + typed + text.slice(at + random.pick([0, 0, 1, 1, 5, 40]))
    offset = at + typed.length
  }
  return { text, offset }
}

function renamed(cursor): string | undefined {
  try {
    const edits = rename(cursor, 'fresh').filter(({ span }) => span.file === cursor.file)
    return edits
      .sort((one, other) => other.span.start - one.span.start)
      .reduce((text, edit) => text.slice(0, edit.span.start) + edit.text + text.slice(edit.span.end), cursor.file.text)
  } catch (error: any) {
    if (error.code !== REFUSED) throw error
    return undefined
  }
}

test.for(Object.keys(KINDS))('%s', { timeout }, async (kind) => {
  const [whole, read] = KINDS[kind]
  const property = fc.asyncProperty(seeds, async (seed) => {
    const random = createRandom(seed)
    const { text, offset } = damage(random, whole)
    const file = fileOf('edited', text)
    try {
      const draft = read(file)
      const cursor = { draft, file, offset }
      outlineOf(draft, file)
      inlayHintsIn(draft, wholeOf(file))
      writeTypesModule(draft)
      await complete(cursor, undefined, NO_COMPILER)
      const { span: hovered } = await explain(cursor, NO_COMPILER)
      const mentions = mentionsOf(draft).filter(({ span }) => span.file === file)
      const spans = [
        hovered,
        ...findDefinitions(cursor),
        ...findReferences(cursor, true),
        ...mentions.map(({ span }) => span),
      ]
      expect(spans.filter(({ file, start, end }) => !(start >= 0 && start <= end && end <= file.text.length))).toEqual(
        [],
      )

      // Renaming changes the names in a draft, and nothing else.
      const after = mentions.length > 0 && renamed({ draft, file, offset: random.pick(mentions).span.start })
      if (!after) return
      const next = fileOf('edited', after)
      const shapeOf = (all, own) => all.flatMap(({ kind, role, span }) => (span.file === own ? `${kind} ${role}` : []))
      // In a scanner, a token is known only once the grammar has been renamed too.
      if (kind !== 'a scanner') expect(shapeOf(mentionsOf(read(next)), next), after).toEqual(shapeOf(mentions, file))
    } catch (error) {
      throw new Error(`at ${offset} in\n${text}`, { cause: error })
    }
  })
  await checkAsync(30, property)
})
