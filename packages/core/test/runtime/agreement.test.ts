// Parsers for one grammar that are made in different ways must behave alike.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { templatesOf } from '../../../../scripts/runtime/templates.js'
import { grammarCase, scannerCase } from '../../../../tests/release/bison-cases.js'
import type { Case } from '../../../../tests/release/case.js'
import { generateFrom, loadCode } from '../../../../tests/support/load.js'
import { createRandom } from '../../../../tests/support/random.js'
import { root } from '../../../../tests/support/tools.js'
import { planParser } from '../../src/emit/parser/plan.js'
import { RUNTIME } from '../../src/emit/runtime.generated.js'

vi.mock('../../src/emit/parser/plan.js', { spy: true })

/** With no room in a function, any grammar gets the forms of a large one. */
const budget = vi.hoisted(() => ({ isSpent: false }))
vi.mock('../../src/emit/function-budget.js', async (original) => {
  const { FUNCTION_BUDGET }: any = await original()
  return {
    get FUNCTION_BUDGET() {
      return budget.isSpent ? 0 : FUNCTION_BUDGET
    },
  }
})

const SEEDS = Number(process.env.GAUR_SEEDS ?? 1)

function build(source: string) {
  const { code } = generateFrom(source, { warnings: 'none' })
  const features = code === undefined ? {} : vi.mocked(planParser).mock.results.at(-1)!.value.features
  vi.mocked(planParser).mockClear()
  return { code, features, on: Object.keys(features).filter((name) => features[name]) }
}

function expectAlike(codes: string[], { source, inputs, observe }: Case) {
  const modules = codes.map((code) => loadCode(code))
  for (const input of inputs) {
    const [one, ...others] = modules.map((module) => observe(module, input))
    for (const other of others) expect(other, `${JSON.stringify(input)} in\n${source}`).toEqual(one)
  }
}

test("a grammar's own loop does what the interpreter does, with cases for its rules or without", () => {
  const seen: string[] = []
  const extras = ['', "%destructor { log.push(['destroyed', $$, @$]) } <>", '%define parse.lac full']
  for (let seed = 1; seed <= 60 * SEEDS; seed++) {
    const example = grammarCase(createRandom(seed))
    const extra = /%destructor|parse.lac/.test(example.source) ? '' : extras[seed % extras.length]
    const source = `${extra}\n${example.source.replace('%type <unknown[]> n0', '')}`
    const own = build(source)
    if (!own.features.ownLoop || own.features.recogniser) continue
    // Assertions need the interpreter, and have nothing to say of values with no plain type.
    const interpreted = build(`%define parse.assert\n${source}`)
    budget.isSpent = true
    const large = build(source)
    budget.isSpent = false
    expect([own, large, interpreted].map(({ features }) => features.ruleCases)).toEqual([true, false, false])
    expect([large, interpreted].map(({ features }) => features.ownLoop)).toEqual([true, false])
    expectAlike([interpreted.code!, own.code!, large.code!], { ...example, source })
    seen.push(...own.on)
  }
  const wanted = ['locations', 'recovery', 'macros', 'emptyRules', 'streams', 'destructors', 'lac']
  expect(seen).toEqual(expect.arrayContaining(wanted))
})

/** The runtime's templates, with `yyuses` under a name that means nothing to the linker. */
function unfoldedTemplates() {
  const folder = join(root, 'packages/core/src/runtime')
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'))
  const read = (file: string) => readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n')
  return templatesOf(Object.fromEntries(files.map((file) => [file, read(file).replaceAll('yyuses', 'yyunfolded')])))
}

test('the runtime does the same whether its tests of features are folded or run', () => {
  const [folded, unfolded] = [new Map(RUNTIME), unfoldedTemplates()]
  const buildWith = (templates, source: string) => {
    for (const [name, template] of templates) (RUNTIME as Map<string, unknown>).set(name, template)
    return build(source)
  }
  const families = [grammarCase, grammarCase, (random) => grammarCase(random, { glr: true }), scannerCase]
  const seen: string[] = []
  const wanted = 'ownLoop splits merges lac recovery locations macros destructors trace streams lineCounting'
  const missing = () => wanted.split(' ').filter((name) => !seen.includes(name))
  for (let seed = 1; seed <= 40 * SEEDS || (missing().length > 0 && seed < 200); seed++) {
    const example = families[seed % families.length](createRandom(seed))
    const whole = buildWith(unfolded, example.source).code
    const { code, features, on } = buildWith(folded, example.source)
    if (code === undefined) continue
    expect(whole).toContain('if (yyunfolded.recovery')
    expectAlike([code, `const yyunfolded = ${JSON.stringify(features)}\n${whole}`], example)
    seen.push(...on)
  }
  expect(missing()).toEqual([])
})
