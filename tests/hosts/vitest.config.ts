// `npm run test:hosts`. These tests install whole frameworks and runtimes, so `npm test` leaves them out.
import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['tests/hosts/**/*.test.ts'],
    globalSetup: ['tests/support/setup.ts', 'tests/hosts/pack.ts'],
    // One framework's build takes all of a small machine.
    fileParallelism: false,
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
})
