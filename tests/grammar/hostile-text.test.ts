import { spawnSync } from 'node:child_process'
import { formatDiagnostic, formatReport } from '@gaur/core'
import { transformSync } from 'oxc-transform'
import { describe, expect, test } from 'vitest'
import { generateFrom, load } from '../support/load.js'
import { lacks } from '../support/tools.js'

const TEXTS = [
  '"',
  "'",
  '`${x}`',
  '*/',
  '\\',
  '</script>',
  ']]>-->',
  '\u2028x',
  '\u2029x',
  '\x1b[2J',
  '$&',
  '__proto__',
]
const NAMES = ['__proto__', 'constructor', 'toString', 'a.b-c', 'default', 'YYParser', 'yyp', 'Token', 'then']
const filename = `${TEXTS.join('')}\n.y`
const aliases = TEXTS.map((text) => `"${text.replace(/["\\]/g, '\\$&')}"`)

const source = (directives: string) => `${directives}
%token ${NAMES.join(' ')} ${aliases.map((alias, index) => `T${index} ${alias}`).join(' ')}
%start s hasOwnProperty
%%
s: s s | hasOwnProperty;
hasOwnProperty: ${[...NAMES, ...aliases.map((alias) => `${alias}+ ';' { $$ = $1 }`)].join(' | ')};`

test.each(['', '%debug %token-table %define api.token.constructor', '%glr-parser', '%define api.actions tree'])(
  'names, aliases and the file name stay text in a parser with "%s"',
  (directives) => {
    const { parse, tryParse } = load(source(directives), { filename })
    const [{ expected }] = tryParse([], { start: 'hasOwnProperty' }).errors
    expect(expected).toEqual([...NAMES, ...TEXTS])
    for (const type of NAMES) expect(parse([{ type, value: 1 }], { start: 'hasOwnProperty' })).toBeDefined()
    const { code, declarations, map } = generateFrom(source(directives), { filename })
    expect(transformSync('g.d.ts', declarations!).errors).toEqual([])
    expect(code).not.toMatch(/<\/script|[\u2028\u2029]/)
    expect(map!.sources).toEqual([filename])
  },
)

describe('what is printed', () => {
  const { analysis, diagnostics } = generateFrom(source(''), { filename, warnings: 'cex' })
  const report = (format: 'text' | 'xml' | 'graph' | 'html') =>
    formatReport(analysis, { format, include: ['lookaheads'] })

  test('diagnostics cannot drive a terminal or forge a line', () => {
    expect(diagnostics.length).toBeGreaterThan(TEXTS.length)
    for (const diagnostic of diagnostics) {
      expect(formatDiagnostic(diagnostic)).toMatch(/^.*: warning: /)
      expect(formatDiagnostic(diagnostic)).not.toContain('\x1b')
    }
  })

  test('the text report has every alias, and the page no markup of theirs', () => {
    for (const alias of aliases) expect(report('text')).toContain(`    ${alias} (`)
    expect(report('html')).not.toMatch(/<\/script|-->/)
  })

  test.skipIf(lacks('xmllint', 'dot'))('xmllint and Graphviz read theirs', () => {
    expect(spawnSync('xmllint', ['--noout', '-'], { input: report('xml') }).status).toBe(0)
    expect(spawnSync('nop', { input: report('graph'), stdio: ['pipe', 'ignore', 'pipe'] }).status).toBe(0)
  })
})
