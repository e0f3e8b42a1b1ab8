import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const source = (path: string): string => fileURLToPath(new URL(`packages/${path}`, import.meta.url))

export default defineConfig({
  resolve: { alias: { '@gaur/core': source('core/src/index.ts'), '#shared': source('unplugin/src/shared.ts') } },
  test: {
    include: ['packages/*/test/**/*.test.ts', 'tests/**/*.test.ts'],
    globalSetup: ['tests/support/setup.ts'],
    // Only there to end a hang: real bundlers, compilers and browsers are slow on a small machine.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
})
