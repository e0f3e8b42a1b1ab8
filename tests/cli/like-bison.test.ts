import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { readCommandLine } from '../../packages/cli/src/arguments/command-line.js'
import { helpText } from '../../packages/cli/src/arguments/help.js'
import { build } from '../../packages/cli/src/generate/build.js'
import { createRandom } from '../support/random.js'
import { lacks, scratchFolder } from '../support/tools.js'
import { TINY } from './grammars.js'

// The command runs inside this process, since hundreds of cases would otherwise be mostly Node's start-up.

const bison = (args: string[], cwd = scratchFolder({ 'g.y': TINY })) =>
  spawnSync('bison', args, { cwd, encoding: 'utf8', env: { ...process.env, LC_ALL: 'C' } })

function usageError(args: string[]) {
  try {
    readCommandLine('generate', args)
    return undefined
  } catch (error) {
    return (error as Error).message.split('\n')[0]
  }
}

const home = process.cwd()
afterEach(() => {
  process.chdir(home)
  vi.restoreAllMocks()
})

describe.skipIf(lacks('bison'))('as in Bison', () => {
  const optionsIn = (help: string) => [...help.matchAll(/(?<=^ +(?:-\S+, )*)--?[\w-]+/gm)].map(([name]) => name)

  test('--help lists every option', () => {
    const theirs = optionsIn(bison(['--help']).stdout)
    expect(theirs.length).toBeGreaterThan(40)
    expect(optionsIn(helpText())).toEqual(expect.arrayContaining(theirs))
  })

  test('a long option can be cut as short', () => {
    const names = optionsIn(bison(['--help']).stdout).filter((name) => name.startsWith('--'))
    const prefixes = new Set(names.flatMap((name) => Array.from(name.slice(2), (_, end) => name.slice(0, end + 3))))
    // Gaur's own --watch, and two options that Bison does not list, share these beginnings with a listed one.
    for (const prefix of ['--w', '--wa', '--t', '--v', '--ve']) prefixes.delete(prefix)
    const cwd = scratchFolder()
    for (const prefix of prefixes) {
      const ambiguous = bison([prefix], cwd).stderr.includes('is ambiguous')
      expect(usageError([prefix])?.includes('is ambiguous') ?? false, prefix).toBe(ambiguous)
    }
  })

  test.each(['--nope=1', '-z', '-vz', '-o', '--output', '--out', '--yacc=1', '--h', '-rs', '-rfoo', '-ffoo', '-dx -b'])(
    '%s is refused in the same words',
    (args) => {
      const words = ['g.y', ...args.split(' ')]
      expect(`bison: ${usageError(words)}`).toBe(bison(words).stderr.split('\n')[0])
    },
  )

  const OPTIONS = [
    '-d,-v,-y,-g,-x,-dv,-vdg,-gx,-H,-Hhead.h,--defines=head.h,--header,--graph=pic,--xml=out/x,-k,-l,-t,--locations',
    '-b pre,-bout/pre,--file-prefix pre,-o p.c,-oout/p.tab.c,--out=p_tab.c,-o a.b.c,--fixed-output-files,-p x,-Ma=b',
    '-r all,-r none,-rsol,--report=no-all,--report-file=rep,-fsyntax-only,-fnone,-f,-Wall,-W,-Werror,-Wno-err=other',
    '-Wnone,-Werror=empty,-Wno-error,-Wnope,-Dlr.type=ielr,-Dlr.type=nope,-Flr.type=lalr,-S glr.c,--color=no',
  ].flatMap((list) => list.split(','))
  const DIRECTIVES = [
    '%output "d.c"',
    '%file-prefix "dp"',
    '%header',
    '%header "d.h"',
    '%verbose',
    '%yacc',
    '%expect 1',
  ]

  test('random command lines give the same status and the same files', async () => {
    const random = createRandom(7)
    vi.spyOn(process.stderr, 'write').mockReturnValue(true)
    const translate = (text: string) => text.replace(/(?<!glr)\.c\b/g, '.ts').replace(/\.h\b/g, '.d.ts')
    const filesIn = (folder: string) =>
      (readdirSync(folder, { recursive: true }) as string[]).filter((name) => !name.endsWith('.map'))

    for (let count = 0; count < 150; count++) {
      const path = random.pick(['g.y', 'src/g.y', 'a.b.y'])
      const directives = DIRECTIVES.filter(() => random.chance(0.12)).join('\n')
      const words = [...new Set(Array.from({ length: random.below(5) }, () => random.pick(OPTIONS)))]
      words.splice(random.below(words.length + 1), 0, path)
      const args = words.flatMap((word) => word.split(' '))
      // Bison warns of this option, and -Werror makes that fatal.
      if (args.includes('--fixed-output-files') && args.includes('-Werror')) continue
      const grammar = `${directives}\n%%\ns: ;\n`
      const theirs = scratchFolder({ [path]: grammar, 'out/keep': '' })
      const ours = scratchFolder({ [path]: translate(grammar), 'out/keep': '' })
      const expected = { status: bison(args, theirs).status, files: filesIn(theirs).map(translate).sort() }

      process.chdir(ours)
      const ourArgs = args.map(translate)
      const status = usageError(ourArgs) ? 1 : await build(readCommandLine('generate', ourArgs), { grammar: path })
      expect.soft({ status, files: filesIn(ours).sort() }, `${args.join(' ')} with ${directives}`).toEqual(expected)
    }
  })
})
