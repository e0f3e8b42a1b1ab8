import { fileURLToPath } from 'node:url'
import { defaultExclude, defineConfig } from 'vitest/config'

const source = (path: string): string => fileURLToPath(new URL(`packages/${path}`, import.meta.url))

export default defineConfig({
  resolve: {
    alias: {
      '@gaur/core': source('core/src/index.ts'),
      '#shared': source('unplugin/src/shared.ts'),
      '#tools': source('core/src/tools.ts'),
    },
  },
  test: {
    include: ['packages/*/test/**/*.test.ts', 'tests/**/*.test.ts'],
    // Those have a command of their own, `npm run test:hosts`.
    exclude: [...defaultExclude, 'tests/hosts/**'],
    globalSetup: ['tests/support/setup.ts'],
    // Only there to end a hang: real bundlers, compilers and browsers are slow on a small machine.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
})
