import { parse, type Export } from 'es-module-lexer'
import MagicString from 'magic-string'
import type { JavaScript } from '../grammar-module.js'
import { swapParser } from './swap-parser.js'

type OwnExport = Extract<Export, { type: 'direct' }>

/** How each dev server keeps data from one version of a module to the next. */
const HOSTS = {
  vite: { hot: 'import.meta.hot', keep: 'import.meta.hot.data.yyswap = yyswap' },
  webpack: {
    hot: 'import.meta.webpackHot',
    keep: 'import.meta.webpackHot.dispose((data) => { data.yyswap = yyswap })',
  },
}

/**
 * Makes a parser's module accept its own updates. Each export becomes a variable that later versions assign to, so
 * that importers, which stay bound to the version that they first met, see the newest.
 */
export function addHotReload({ code, map }: JavaScript, host: keyof typeof HOSTS): JavaScript {
  const text = new MagicString(code)
  const [, exports] = parse(code)
  const own = exports.filter((entry) => entry.type === 'direct').toSorted((a, b) => (a.name < b.name ? -1 : 1))
  for (const entry of own) unexport(text, entry)

  const variables = own.map((_, index) => `yyexport${index}`)
  const locals = own.map(({ localName }) => localName ?? 'yyown')
  const names = own.map(({ name }) => name)
  const reexports = exports.flatMap((entry) =>
    entry.type === 'direct' ? [] : [code.slice(entry.start, entry.end), entry.from],
  )
  const { hot, keep } = HOSTS[host]
  text.append(`
let ${variables.join(', ')}
export { ${variables.map((variable, index) => `${variable} as ${JSON.stringify(names[index])}`).join(', ')} }
const yyswap = (${swapParser.toString()})(${hot}.data?.yyswap, {
  names: ${JSON.stringify(names)},
  shape: ${JSON.stringify([names, reexports].join())},
  read: () => [${locals.join(', ')}],
  write: (values) => { [${variables.join(', ')}] = values },
})
${keep}
${hot}.accept()
if (yyswap.isIncomplete) ${hot}.invalidate()
`)
  return { code: text.toString(), map }
}

/** Leaves the value in the module, under its local name. Nothing moves, so the source map stays right. */
function unexport(text: MagicString, { exportStart, localStart, end, localName }: OwnExport): void {
  const code = text.original
  const replace = (from: number, to: number, by = '') => text.overwrite(from, to, by.padEnd(to - from))
  if (code.startsWith('export {', exportStart)) {
    replace(localStart, code[end] === ',' ? end + 1 : end)
  } else if (code.startsWith('export default', exportStart)) {
    replace(exportStart, exportStart + 'export default'.length, localName === undefined ? 'const yyown =' : '')
  } else {
    replace(exportStart, exportStart + 'export'.length)
  }
}
