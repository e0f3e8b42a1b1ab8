import { availableParallelism } from 'node:os'
import { fileURLToPath } from 'node:url'
import { defaultExclude, defineConfig } from 'vitest/config'

const source = (path: string): string => fileURLToPath(new URL(`packages/${path}`, import.meta.url))

/** What `npm test` leaves to `npm run test:long` and `.ci/run`. */
const LONG = [
  // Comparisons with Bison, flex, Jison and the release, on random grammars.
  'tests/automaton/{end-token,ielr,reports-against-bison}.test.ts',
  'tests/cli/like-bison.test.ts',
  'tests/grammar/numbering.test.ts',
  'tests/jison/damage.test.ts',
  'tests/release/*.test.ts',
  'tests/runtime/*.test.ts',
  'tests/scanner/flex.test.ts',
  // Fuzzing, and inputs at the limits.
  'packages/core/test/runtime/{agreement,packed-tables}.test.ts',
  'tests/grammar/limits.test.ts',
  'tests/fuzz/*.test.ts',
  'tests/lsp/typing.test.ts',
  // Real installs, a real browser, and hosts in processes of their own.
  'tests/bundlers/{other-hosts,typescript,watch}.test.ts',
  'tests/lsp/typescript.test.ts',
  'tests/types/{importers,mapper-rebuilds}.test.ts',
  'tests/install/install.test.ts',
  'tests/hot-reload/*.test.ts',
  'tests/playground/{browser,links}.test.ts',
]

function project(name: string, include: string[], exclude: string[]) {
  return {
    resolve: {
      alias: {
        '@gaur/core': source('core/src/index.ts'),
        '#shared': source('unplugin/src/shared.ts'),
        '#tools': source('core/src/tools.ts'),
      },
    },
    test: {
      name,
      include,
      exclude: [...defaultExclude, ...exclude],
      // Only there to end a hang: real bundlers, compilers and browsers are slow on a small machine.
      testTimeout: 180_000,
      hookTimeout: 300_000,
    },
  }
}

export default defineConfig({
  test: {
    globalSetup: ['tests/support/setup.ts'],
    // The default keeps a core free, which on two cores is half the machine.
    maxWorkers: availableParallelism(),
    projects: [
      // tests/hosts has a command of its own, `npm run test:hosts`.
      project('quick', ['packages/*/test/**/*.test.ts', 'tests/**/*.test.ts'], [...LONG, 'tests/hosts/**']),
      project('long', LONG, []),
    ],
  },
})
