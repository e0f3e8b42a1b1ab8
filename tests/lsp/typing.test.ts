// Types and deletes at random in real grammars. GAUR_FUZZ_SCALE and GAUR_FUZZ_SEED work as for
// tests/fuzz.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { corpus, lacks, root } from '../support/tools.js'
import { GRAMMAR, JISON, SCANNER, useEditor } from './support.js'

const RUNS = Math.ceil(6 * Number(process.env.GAUR_FUZZ_SCALE ?? 1))
const SEED = Number(process.env.GAUR_FUZZ_SEED ?? 1)

const KEYS = [
  ...'{ } ( ) [ ] < > \' " ` \\ / * | ; : , . $ @ % ? + = x é 😀 %% %{ %} /* ${ $1 $$. @2 $< /lex'.split(' '),
  ...' ,\t,\n,\r\n,%lex\n,%token ,%define ,%rule '.split(','),
]

/** `at` is a fraction of the text's length. */
const edits = fc.array(
  fc.record({
    at: fc.noBias(fc.nat(9999)).map((n) => n / 9999),
    deleted: fc.constantFrom(0, 0, 1, 1, 5, 40),
    typed: fc.array(fc.constantFrom(...KEYS), { maxLength: 3 }).map((keys) => keys.join('')),
  }),
  { minLength: 4, maxLength: 8 },
)

/** The code with which the server says why it will not rename. A crash has another. */
const REFUSED = -32803

async function askEverything(document, offset: number): Promise<unknown[]> {
  const whole = { range: document.rangeOf(), context: { diagnostics: [] } }
  const renaming = document.ask('rename', offset, { newName: 'renamed' }).catch((error) => {
    if (error.code !== REFUSED) throw error
  })
  return Promise.all([
    ...['hover', 'completion', 'signatureHelp', 'definition', 'documentHighlight'].map((each) =>
      document.ask(each, offset),
    ),
    document.ask('references', offset, { context: { includeDeclaration: true } }),
    ...['documentSymbol', 'inlayHint', 'codeAction'].map((each) => document.ask(each, undefined, whole)),
    renaming,
  ])
}

/** Checks every range and position in an answer against the document that it is about. */
function checkPlaces(value, document): void {
  if (typeof value !== 'object' || value === null) return
  const { documents } = document.editor
  const owner = 'uri' in value ? documents.get(value.uri) : document
  if (!owner) return
  if ('character' in value) {
    const kept = owner.model.positionAt(owner.model.offsetAt(value))
    if (kept.line !== value.line || kept.character !== value.character) expect(value).toEqual(kept)
  }
  if (value.start?.line !== undefined)
    expect(owner.model.offsetAt(value.start)).toBeLessThanOrEqual(owner.model.offsetAt(value.end))
  for (const [key, part] of Object.entries(value)) checkPlaces(part, documents.get(key) ?? owner)
}

describe('typing at random', () => {
  const { editor } = useEditor()

  async function typeInto(name: string, text: string, others = {}): Promise<void> {
    // In the checkout, so that there is a TypeScript. Nothing is written there.
    editor().folder = join(root, 'playground/examples')
    for (const [other, content] of Object.entries(others)) editor().open(other, content)
    const property = fc.asyncProperty(edits, async (steps) => {
      const document = editor().open(name, text)
      for (const { at, deleted, typed } of steps) {
        // Through a position, which is never inside a line break.
        const offsetNear = (offset) => document.model.offsetAt(document.model.positionAt(offset))
        const start = offsetNear(Math.round(at * document.text.length))
        document.splice(start, offsetNear(start + deleted), typed)
        checkPlaces(await askEverything(document, start + typed.length), document)
      }
      checkPlaces(await document.diagnostics(), document)
      expect(editor().logged.filter((message) => !message.startsWith('Dropped'))).toEqual([])
    })
    await fc.assert(property, { numRuns: RUNS, seed: SEED, endOnFailure: true })
  }

  const own = (path: string) => readFileSync(join(root, path), 'utf8')

  test('in a grammar', () => typeInto('calc.y', GRAMMAR.replaceAll('\n', '\r\n'), { 'calc.l': SCANNER }))
  test('in a scanner', () => typeInto('calc.l', SCANNER, { 'calc.y': GRAMMAR }))
  test('in a Jison grammar', () => typeInto('small.jison', JISON))

  test.each(['playground/calculator/calc.y', 'tests/bench/json.y', 'tests/bench/peers/expr.jison'])('in %s', (path) =>
    typeInto(path.split('/').at(-1)!, own(path)),
  )

  test.skipIf(lacks('corpus')).each(['jq.y', 'onetrueawk.y'])('in %s', (name) =>
    typeInto(name, readFileSync(join(corpus!, name), 'utf8')),
  )
})
