import { spawnSync } from 'node:child_process'
import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import gaurPlugin from 'vite-plugin-gaur'
import { runnerImport } from 'vite'
import { expect, test } from 'vitest'
import { gaur } from '../support/command.js'
import { generateFrom, load } from '../support/load.js'
import { root, scratchFolder } from '../support/tools.js'

const examples = join(root, 'playground/examples')
const read = (path: string) => readFileSync(join(examples, path), 'utf8')

function parse(name: string, input = read(`${name}/input.txt`), options = {}) {
  const { value, errors } = load(read(`${name}/grammar.y`), options).tryParse(input)
  return { value, errors: errors.map((error: Error) => error.message) }
}

function runMain(args: string[], input = '') {
  return spawnSync(process.execPath, ['run.js', ...args], { cwd: examples, input, encoding: 'utf8' })
}

test('arithmetic', () => {
  expect(parse('arithmetic')).toEqual({ value: 42, errors: [] })
})

test('reverse Polish', () => {
  expect(parse('reverse-polish')).toEqual({ value: 5, errors: [] })
  expect(parse('reverse-polish', '1 -2 -').value).toBe(3)
})

test('infix recovers from a bad statement', () => {
  expect(parse('infix')).toEqual({
    value: [7, -4],
    errors: ["2:5: syntax error, unexpected '/', expecting number or '-' or '('"],
  })
})

test('locations point at the divisor', () => {
  expect(parse('locations')).toEqual({
    value: [
      { line: 1, value: 42 },
      { line: 2, value: NaN },
    ],
    errors: ['2:9: this divisor is zero'],
  })
})

test('functions and variables, which do not outlive a parse', () => {
  const { tryParse } = load(read('functions/grammar.y'))
  expect(tryParse(read('functions/input.txt'))).toEqual({ ok: true, value: [5, -25], errors: [] })
  expect(tryParse('1 + side').errors[0].message).toBe('1:5: side has no value yet')
})

test('GLR tells a cast from a declaration, and keeps both where it cannot', () => {
  const { value, errors } = parse('glr')
  expect(errors).toEqual([])
  expect(value.slice(0, 2)).toEqual([{ evaluate: '(x as T) + y' }, { declare: 'x', type: 'T', initial: 'y' }])
  expect(new Set(value[2].either)).toEqual(new Set([{ evaluate: '(x as T)' }, { declare: 'x', type: 'T' }]))
})

test('JSON', () => {
  for (const text of [read('json/input.txt'), '[[], {}, null, false, -1.5e3, "\\u00e9\\n"]']) {
    expect(parse('json', text)).toEqual({ value: JSON.parse(text), errors: [] })
  }
})

test('keywords are names where they cannot be keywords', () => {
  expect(parse('keywords')).toEqual({
    value: [
      { type: 'query', fields: ['type', 'on'] },
      { query: 'type', fields: ['all of query'] },
    ],
    errors: [],
  })
})

test('a semicolon is inserted only where the next line cannot go on', () => {
  expect(parse('semicolons')).toEqual({ value: ['a gets the regex /b/', 'c gets d over e over f'], errors: [] })
})

test('indentation makes blocks, and must come back to an earlier width', () => {
  expect(parse('indentation')).toEqual({ value: [{ fruit: [{ citrus: ['lime'] }] }, 'bread'], errors: [] })
  expect(parse('indentation', 'a:\n  b\n c').errors).toEqual([expect.stringMatching(/^3:1: .* unexpected INDENT/)])
})

test('the dangling else goes to the nearer if, and precedence removes the conflict', () => {
  expect(parse('dangling-else').value).toBe('if (hungry) { if (home) { cook } else { order } }')
  const source = read('dangling-else/grammar.y')
  expect(generateFrom(source).analysis.conflicts).toHaveLength(1)
  expect(generateFrom(source.replaceAll('// %', '%')).diagnostics).toEqual([])
})

test('IELR accepts what LALR refuses', () => {
  expect(parse('ielr').errors).toHaveLength(1)
  expect(parse('ielr', undefined, { define: ['lr.type=ielr'] })).toEqual({ value: 'enter column 3', errors: [] })
})

test('the driver gathers settings, comments and problems from several files', () => {
  const folder = scratchFolder({ 'more.txt': 'port = = 1;\nport = port + 1;\nuser = nobody + "\\"";' })
  const more = join(folder, 'more.txt')
  const { stdout, stderr, status } = runMain(['driver', 'driver/input.txt', more])
  expect(stdout).toBe('# Where to listen\nhost = "localhost"\nport = 8081\naddress = "localhost:8080"\nuser = "\\""\n')
  expect(stderr).toBe(
    `${more}:1:8: syntax error, unexpected '=', expecting name or text or integer\n${more}:3:8: nobody is not set\n`,
  )
  expect(status).toBe(1)
})

test('the REPL takes statements over several lines, and outlives errors', () => {
  const { stdout, stderr, status } = runMain(['repl'], 'let x = 3;\nprint sqrt(x * x\n+ 16);\nprint y;\nprint x;\n')
  expect({ stdout, stderr, status }).toEqual({ stdout: '5\n3\n', stderr: '4:7: y has no value\n', status: 0 })
})

test('the REPL completes keywords and variables', async () => {
  const { module } = await runnerImport<any>(join(examples, 'repl/complete.ts'), {
    plugins: [gaurPlugin({ dts: false })],
  })
  const variables = new Map([['side', 3]])
  expect(module.complete('', variables)).toEqual([['let', 'print'], ''])
  expect(module.complete('let sum = 1; print 2 * s', variables)).toEqual([['side', 'sum', 'sqrt'], 's'])
  expect(module.complete('print sqrt ', variables)).toEqual([['('], ''])
  expect([...variables.keys()]).toEqual(['side'])
})

test('every example is well typed, and so are the programs that import them', () => {
  const cwd = scratchFolder()
  cpSync(examples, cwd, { recursive: true })
  symlinkSync(join(root, 'node_modules'), join(cwd, 'node_modules'))
  const folders = readdirSync(examples, { withFileTypes: true }).filter((entry) => entry.isDirectory())
  const grammars = folders.map(({ name }) => `${name}/grammar.y`)
  expect(gaur(['types', ...grammars], { cwd }).status).toBe(0)
  const { status, stderr } = gaur(['check', ...grammars], { cwd })
  expect(status, stderr).toBe(0)
  const compiled = spawnSync(join(root, 'node_modules/.bin/tsc'), { cwd, encoding: 'utf8' })
  expect(compiled.status, compiled.stdout).toBe(0)
})
