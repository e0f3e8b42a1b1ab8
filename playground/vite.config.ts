import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vite'
import gaur from 'vite-plugin-gaur'

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url))

export default defineConfig({
  base: './',
  plugins: [gaur()],
  // The views show parts of the core that its package does not export.
  resolve: { alias: { '#tools': path('../packages/core/src/tools.ts') } },
  // The scan for dependencies does not look into workers, and a late discovery reloads the page.
  optimizeDeps: { include: ['@dagrejs/dagre', '@jridgewell/trace-mapping', 'acorn', 'sucrase'] },
  worker: { format: 'es' },
  build: { rolldownOptions: { input: [path('index.html'), path('calculator/index.html'), path('editor/index.html')] } },
})
