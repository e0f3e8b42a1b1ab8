import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { scratchFolder } from '../support/tools.js'
import { bundlers, runBundle } from './bundlers.js'
import { GRAMMAR, placeOf, PRINTED, PROJECT, SAVED_AS, SCANNER } from './project.js'
import { inFolder } from './typescript-project.js'

const CLEAN = { errors: '', warnings: '' }
const AMBIGUOUS = "%lex\n%%\n<<LITERALS>>\n/lex\n%%\ne: e '-' e | '1';\n"
const USE_ONLY = "import parser from './calc.y'\nconsole.log(JSON.stringify(parser.parse('1')))"

describe.each(bundlers)('$name', (bundler) => {
  async function printed(files: Record<string, string | Uint8Array>, options?: object) {
    const folder = scratchFolder(files)
    expect(await bundler.build(folder, options)).toEqual(CLEAN)
    return runBundle(folder)
  }
  const problems = (files: object, options?: object) => bundler.build(scratchFolder({ ...PROJECT, ...files }), options)

  test('builds a parser whose throws map to the grammar and the scanner, with no hot reload code', async () => {
    const folder = scratchFolder(PROJECT)
    expect(await bundler.build(folder)).toEqual(CLEAN)
    expect(runBundle(folder)).toBe(PRINTED)
    expect(readFileSync(join(folder, 'out/main.mjs'), 'utf8')).not.toMatch(/yyswap|import\.meta/)
  })

  test('reads files however they were saved, in a path with blanks and accents', async () => {
    const files = { 'main.js': '' }
    for (const [name, save] of Object.entries(SAVED_AS)) {
      const folder = `où ça ${name}`
      files['main.js'] += `import './${folder}/main.js'\n`
      Object.assign(files, inFolder(folder, { ...PROJECT, 'calc.y': save(GRAMMAR), 'calc.l': save(SCANNER) }))
    }
    expect(await printed(files)).toBe(
      Object.keys(SAVED_AS)
        .map(() => PRINTED)
        .join('\n'),
    )
  })

  test.each([
    ['calc.y', GRAMMAR, 'ö'],
    ['calc.l', SCANNER, 'é'],
  ])('names the encoding of a %s in Latin-1', async (name, text, first) => {
    const { errors } = await problems({ [name]: Buffer.from(text, 'latin1') })
    expect(errors).toContain(`${name}:${placeOf(first, text)}`)
    expect(errors).toMatch(/not valid UTF-8.*Latin-1/)
  })

  test('finds a TypeScript file by its own name, by its .js name and by neither', async () => {
    const imports = "import { add } from './sum.js'; import './bare'; import './typed.ts'"
    const { 'sum.js': sum, ...files } = { ...PROJECT, 'calc.y': GRAMMAR.replace(/import .*/, imports) }
    const others = { 'sum.ts': sum, 'bare.ts': 'console.log(1)', 'typed.ts': 'console.log(2)' }
    expect(await printed({ ...files, ...others })).toBe(`1\n2\n${PRINTED}`)
  })

  test('gives the text to an import that asks for it, and the parser to another', async () => {
    const main = `import text from './calc.y' with { type: 'text' }\n${PROJECT['main.js']}console.log(text)`
    expect(await printed({ ...PROJECT, 'main.js': main })).toBe(`${PRINTED}\n${GRAMMAR}`)
  })

  test('reports every error of a grammar with its place and line', async () => {
    const grammar = GRAMMAR.replace(': NUM', ': /* é */ nothing | nobody')
    const { errors } = await problems({ 'calc.y': grammar })
    expect(errors).toContain(`calc.y:${placeOf('nothing', grammar)}`)
    expect(errors).toContain(`calc.y:${placeOf('nobody', grammar)}`)
    expect(errors).toContain('/* é */ nothing | nobody')
  })

  test('reports a TypeScript syntax error at its place in the scanner', async () => {
    const scanner = SCANNER.replace("'😀';", "'😀' + * 2;")
    const { errors } = await problems({ 'calc.l': scanner })
    expect(errors).toContain(`calc.l:${placeOf('* 2', scanner)}`)
    expect(errors).toContain("'😀' + * 2;")
  })

  test('warns of a conflict with its place, unless the options say otherwise', async () => {
    const files = { 'calc.y': AMBIGUOUS, 'main.js': USE_ONLY }
    const { errors, warnings } = await problems(files)
    expect(errors).toBe('')
    expect(warnings).toMatch(/shift\/reduce conflict/)
    expect(warnings).toContain('calc.y:6:4')
    expect(warnings).toMatch(/example: e '-' e • '-' e[^]*%left '-'/)
    expect(warnings).toContain("e: e '-' e | '1';")
    expect(await problems(files, { warnings: 'no-conflicts-sr' })).toEqual(CLEAN)
    expect((await problems(files, { warnings: ['error'] })).errors).toMatch(/shift\/reduce conflict/)
  })

  test('blames the options for a fault in them', async () => {
    const { errors } = await problems({}, { define: { 'lr.typ': 'ielr' } })
    expect(errors).toMatch(/in the plugin's options: unknown %define variable lr\.typ/)
    expect(errors).not.toContain('<command line>')
  })

  test('takes include, exclude and define', async () => {
    const files = {
      'calc.grammar': "%lex\n%%\n<<LITERALS>>\n/lex\n%%\none: '1';",
      'plain.grammar': 'export default "not a grammar"',
      'main.js': `import parser from './calc.grammar'\nimport text from './plain.grammar'\nconsole.log(parser.parse('1').symbol, text)`,
    }
    // esbuild has no loader for a file of an unknown kind.
    if (bundler.name === 'esbuild')
      files['main.js'] = files['main.js'].replace(/import text.*/, 'const text = "not a grammar"')
    const options = { include: '**/*.grammar', exclude: /plain/, define: { 'api.actions': 'tree' } }
    expect(await printed(files, options)).toBe('one not a grammar')
  })

  test('builds a grammar with no code, and writes no file that the grammar names', async () => {
    const grammar = `%output "written.ts"\n%header "written.d.ts"\n%%\none: '1';`
    const folder = scratchFolder({ 'calc.y': grammar, 'main.js': USE_ONLY.replace("'1'", "[{ type: '1', value: 7 }]") })
    expect(await bundler.build(folder)).toEqual(CLEAN)
    expect(runBundle(folder)).toBe('7')
    expect(readdirSync(folder).sort()).toEqual(['calc.y', 'main.js', 'out'])
  })

  test('builds a Jison grammar', async () => {
    const grammar = "%lex\n%%\n[0-9]+ return 'N'\n/lex\n%%\ns: N { return Number($1) + yy.more };\n"
    const main = "import parser from './calc.jison'\nparser.yy = { more: 41 }\nconsole.log(parser.parse('1'))"
    expect(await printed({ 'calc.jison': grammar, 'main.js': main })).toBe('42')
  })

  test('keeps the declarations in a TypeScript project, and says what tsconfig.json lacks', async () => {
    const folder = scratchFolder({ ...PROJECT, 'tsconfig.json': '{}' })
    expect((await bundler.build(folder)).warnings).toContain('allowArbitraryExtensions')
    expect(readFileSync(join(folder, 'calc.d.y.ts'), 'utf8')).toContain('title')
  })
})
