import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  resolve: { alias: { '@gaur/core': fileURLToPath(new URL('packages/core/src/index.ts', import.meta.url)) } },
  test: {
    include: ['packages/*/test/**/*.test.ts', 'tests/**/*.test.ts'],
    globalSetup: ['tests/support/setup.ts'],
    // Only there to end a hang: real bundlers, compilers and browsers are slow on a small machine.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
})
