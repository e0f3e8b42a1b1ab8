import { spawnSync } from 'node:child_process'
import { existsSync, linkSync, lstatSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { commandPath, gaur } from '../support/command.js'
import { scratchFolder } from '../support/tools.js'
import { JISON_LEXER, JISON_RULES, sumGrammar, TINY } from './grammars.js'

const read = (folder: string, name: string) => readFileSync(join(folder, name), 'utf8')
const QUIET_SUCCESS = { status: 0, stdout: '', stderr: '' }

function node(cwd: string, code: string) {
  const args = ['--enable-source-maps', '--input-type=module', '-e', code]
  return spawnSync(process.execPath, args, { cwd, encoding: 'utf8' })
}

describe('the parser', () => {
  test('is TypeScript with a source map, in the current folder', () => {
    const cwd = scratchFolder({ 'src/sum.y': sumGrammar({ prologue: 'type Own = number' }) })
    expect(gaur(['src/sum.y'], { cwd })).toEqual(QUIET_SUCCESS)
    expect(readdirSync(cwd).sort()).toEqual(['src', 'sum.tab.ts', 'sum.tab.ts.map'])
    expect(read(cwd, 'sum.tab.ts')).toMatch(/type Own = number[^]*\n\/\/# sourceMappingURL=sum.tab.ts.map\n$/)
    expect(JSON.parse(read(cwd, 'sum.tab.ts.map'))).toMatchObject({ file: 'sum.tab.ts', sources: ['src/sum.y'] })
  })

  test('keeps its imports and its source map in another folder, whatever the names', () => {
    const action = "if ($3 === 0) throw new Error('zero'); $$ = add($1, $3)"
    const cwd = scratchFolder({
      'é #1/my sum.y': sumGrammar({ prologue: "import { add } from './add.mjs'", action }),
      'é #1/add.mjs': 'export const add = (a, b) => a + b',
      'deep/er/keep': '',
    })
    symlinkSync('deep/er', join(cwd, 'out'))
    expect(gaur(['-d', '-o', 'out/ä b.mjs', 'é #1/my sum.y'], { cwd })).toEqual(QUIET_SUCCESS)
    expect(read(cwd, 'out/ä b.d.mts')).toContain('parse')
    const result = node(cwd, "import p from './out/ä b.mjs'; console.log(p.parse('1+2')); p.parse('1+0')")
    expect(result.stdout).toBe('3\n')
    expect(result.stderr).toContain(`${join(cwd, 'é #1/my sum.y')}:12:37`)
  })

  test('-L javascript and -l', () => {
    const cwd = scratchFolder({ 'g.y': sumGrammar(), 'package.json': '{ "type": "module" }' })
    expect(gaur(['-lL', 'javascript', 'g.y'], { cwd })).toEqual(QUIET_SUCCESS)
    expect(readdirSync(cwd).sort()).toEqual(['g.tab.js', 'g.y', 'package.json'])
    expect(read(cwd, 'g.tab.js')).not.toContain('sourceMappingURL')
    expect(node(cwd, "import p from './g.tab.js'; console.log(p.parse('1+2'))").stdout).toBe('3\n')
  })

  test('-M changes the paths in the source map; the first match wins', () => {
    const cwd = scratchFolder({ 'a/g.y': sumGrammar() })
    gaur(['-Mnope=x', `-M${cwd}=/build`, '-Ma=b', 'a/g.y'], { cwd })
    expect(JSON.parse(read(cwd, 'g.tab.ts.map')).sources).toEqual(['/build/a/g.y'])
  })

  test('goes to standard output with -o /dev/stdout', () => {
    const cwd = scratchFolder({ 'g.y': TINY })
    expect(gaur(['-o', '/dev/stdout', 'g.y'], { cwd })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('export'),
    })
    expect(readdirSync(cwd)).toEqual(['g.y'])
  })

  test('comes from a grammar in a pipe', () => {
    const cwd = scratchFolder({ 'g.y': sumGrammar() })
    const script = 'cat g.y | "$0" "$1" -o g.mjs /dev/stdin'
    expect(spawnSync('sh', ['-c', script, process.execPath, commandPath], { cwd }).stderr.toString()).toBe('')
    expect(read(cwd, 'g.mjs')).toContain('export')
  })

  test('takes a Jison lexer as a second file', () => {
    const cwd = scratchFolder({ 'src/g.y': JISON_RULES, 'lex/my words.txt': JISON_LEXER })
    expect(gaur(['--dialect=jison', '-o', 'g.mjs', 'src/g.y', 'lex/my words.txt'], { cwd })).toEqual(QUIET_SUCCESS)
    expect(node(cwd, "import p from './g.mjs'; console.log(p.parse('1+2'))").stdout).toBe('3\n')
  })

  test('options override the directives of a Jison grammar too', () => {
    const cwd = scratchFolder({ 'g.jison': JISON_RULES, 'g.jisonlex': JISON_LEXER })
    expect(gaur(['-ly', '-Ljavascript', 'g.jison'], { cwd })).toEqual(QUIET_SUCCESS)
    expect(readdirSync(cwd).sort()).toEqual(['g.jison', 'g.jisonlex', 'y.tab.js'])
  })
})

describe('a failed run', () => {
  test('still writes the reports when a conflict is the error', () => {
    const cwd = scratchFolder({ 'g.y': "%expect 0\n%%\ne: e '-' e | 'n';\n", 'g.tab.ts': 'earlier' })
    const { status, stderr } = gaur(['-dvg', '-x', '--html', '-rcex', 'g.y'], { cwd })
    expect([status, stderr]).toEqual([1, expect.stringContaining('1 found, 0 expected')])
    expect(readdirSync(cwd).sort()).toEqual(['g.gv', 'g.html', 'g.output', 'g.tab.ts', 'g.xml', 'g.y'])
    expect(read(cwd, 'g.output')).toContain("Example: e '-' e • '-' e")
    expect(read(cwd, 'g.tab.ts')).toBe('earlier')
  })

  test.each([
    ['a syntax error in an action', { 'g.y': sumGrammar({ action: '$$ = * 2' }) }, [], /^g\.y:12\.22: error: /],
    ['Latin-1', { 'g.y': Buffer.from(`// é\n${TINY}`, 'latin1') }, [], /^g\.y:1\.4: error: .*Latin-1/],
    ['a missing grammar', {}, [], /^gaur: g\.y: cannot read: no such file or directory\n$/],
    ['a folder for a grammar', { 'g.y/x': '' }, [], /^gaur: g\.y: cannot read: it is a folder\n$/],
    ['a missing folder', { 'g.y': TINY }, ['-Hno/g.d.ts'], /^gaur: no\/g\.d\.ts: cannot write: no such file/],
    ['a folder for an output', { 'g.y': TINY, 'g.tab.ts.map/x': '' }, ['-v'], /map: cannot write: it is a folder\n$/],
    ['one name for two outputs', { 'g.y': TINY }, ['-g./g.tab.ts'], /^gaur: conflicting outputs to file/],
    ['another language', { 'g.y': TINY }, ['-Ljava'], /error: .*java[^]*api\.actions/],
    ['a second grammar', { 'g.y': TINY }, ['h.y'], /^gaur: extra operand 'h\.y'\nTry 'gaur --help'/],
  ])('explains %s and changes nothing', (_, files, args, message) => {
    const cwd = scratchFolder({ ...files, 'g.tab.ts': 'earlier' })
    const before = readdirSync(cwd)
    expect(gaur(['g.y', ...args], { cwd })).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(message) })
    expect([readdirSync(cwd), read(cwd, 'g.tab.ts')]).toEqual([before, 'earlier'])
  })
})

describe('links', () => {
  test.each(['-o./g.y', '-osoft', '-ohard', '-ohere/g.y', '-gg.l'])('%s does not overwrite an input', (option) => {
    const files = { 'g.y': "%%\ns: 'a';\n", 'g.l': '%%\n<<LITERALS>>\n' }
    const cwd = scratchFolder(files)
    symlinkSync('g.y', join(cwd, 'soft'))
    symlinkSync('.', join(cwd, 'here'))
    linkSync(join(cwd, 'g.y'), join(cwd, 'hard'))
    const { status, stderr } = gaur([option, 'g.y'], { cwd })
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^gaur: refusing to overwrite the input file 'g\.[yl]'/),
    ])
    expect({ 'g.y': read(cwd, 'g.y'), 'g.l': read(cwd, 'g.l') }).toEqual(files)
  })

  test('an output that is a link stays one', () => {
    const cwd = scratchFolder({ 'g.y': TINY, 'real.ts': '' })
    symlinkSync('real.ts', join(cwd, 'g.tab.ts'))
    gaur(['g.y'], { cwd })
    expect(lstatSync(join(cwd, 'g.tab.ts')).isSymbolicLink()).toBe(true)
    expect(read(cwd, 'real.ts')).toContain('export')
  })
})

describe('--update', () => {
  const before = '\uFEFF// größe\r\n%pure-parser\r\n%%\r\ns: ;\r\n'

  test.each(['utf8', 'utf16le'] as const)('keeps a backup, the line breaks and %s', (encoding) => {
    const cwd = scratchFolder({ 'g.y': Buffer.from(before, encoding) })
    const { status, stderr } = gaur(['-u', '-v', 'g.y'], { cwd })
    expect([status, stderr]).toEqual([0, expect.stringContaining("file 'g.y' was updated (backup: 'g.y~')")])
    expect(readdirSync(cwd).sort()).toEqual(['g.y', 'g.y~'])
    expect(readFileSync(join(cwd, 'g.y~'), encoding)).toBe(before)
    expect(readFileSync(join(cwd, 'g.y'), encoding)).toBe(before.replace('%pure-parser', '%define api.pure'))
  })

  test('changes nothing when there is no fix, or no place for the backup', () => {
    const cwd = scratchFolder({ 'fine.y': TINY, 'g.y': before })
    mkdirSync(join(cwd, 'g.y~'))
    expect(gaur(['-u', 'fine.y'], { cwd })).toEqual(QUIET_SUCCESS)
    expect(gaur(['-u', 'g.y'], { cwd }).status).toBe(1)
    expect([readdirSync(cwd).sort(), read(cwd, 'g.y')]).toEqual([['fine.y', 'g.y', 'g.y~'], before])
  })
})

test('answers questions about itself', () => {
  const cwd = scratchFolder()
  expect(gaur(['-V', '--nope'], { cwd })).toEqual({ ...QUIET_SUCCESS, stdout: expect.stringMatching(/^gaur \d+\.\d+/) })
  for (const option of ['--print-datadir', '--print-localedir']) {
    expect(existsSync(join(gaur([option], { cwd }).stdout.trim(), 'package.json'))).toBe(true)
  }
  expect(gaur([], { cwd })).toMatchObject({ status: 1, stderr: expect.stringContaining('missing operand') })
})
