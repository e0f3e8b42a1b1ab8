import { defineConfig } from 'vite'
import gaur from 'vite-plugin-gaur'

export default defineConfig({
  base: './',
  plugins: [gaur()],
  build: { rolldownOptions: { input: ['index.html', 'calculator/index.html'] } },
})
