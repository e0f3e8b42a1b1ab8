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
  // An `export let` is such a variable already, and stays live for the grammar's own code to assign to.
  const isVariable = ({ exportStart }: OwnExport): boolean =>
    /^export (?:let|var) /.test(code.slice(exportStart, exportStart + 11))
  const variables = own.map((entry, index) => (isVariable(entry) ? entry.localName! : `yyexport${index}`))
  const replaced = own.flatMap((entry, index) => (isVariable(entry) ? [] : { entry, variable: variables[index] }))
  for (const { entry } of replaced) unexport(text, entry)

  const locals = own.map(({ localName }) => localName ?? 'yyown')
  const names = own.map(({ name }) => name)
  const reexports = exports.flatMap((entry) =>
    entry.type === 'direct' ? [] : [code.slice(entry.start, entry.end), entry.from],
  )
  const { hot, keep } = HOSTS[host]
  text.append(`
let ${replaced.map(({ variable }) => variable).join(', ')}
export { ${replaced.map(({ entry, variable }) => `${variable} as ${JSON.stringify(entry.name)}`).join(', ')} }
const yyswap = (${swapParser.toString()})(${hot}.data?.yyswap, {
  names: ${JSON.stringify(names)},
  shape: ${JSON.stringify([names, reexports].join())},
  read: () => [${locals.join(', ')}],
  write: (yyvalues) => { [${variables.join(', ')}] = yyvalues },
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
  const replace = (from: number, to: number, by = ''): MagicString => text.overwrite(from, to, by.padEnd(to - from))
  if (code.startsWith('export {', exportStart)) {
    replace(localStart, code[end] === ',' ? end + 1 : end)
  } else if (code.startsWith('export default', exportStart)) {
    replace(exportStart, exportStart + 'export default'.length, localName === undefined ? 'const yyown =' : '')
  } else {
    replace(exportStart, exportStart + 'export'.length)
  }
}
