import { parse, type Export } from 'es-module-lexer'
import MagicString from 'magic-string'
import type { JavaScript } from '../compile/source-maps.js'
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
  // Sorted, so that two versions with the same exports list them alike.
  const own = exports.filter((entry) => entry.type === 'direct').toSorted((a, b) => (a.name < b.name ? -1 : 1))

  const variables: string[] = []
  const added: string[] = []
  const specifiers: string[] = []
  for (const [index, entry] of own.entries()) {
    if (isVariable(code, entry)) {
      variables.push(entry.localName!)
      continue
    }
    const variable = `yyexport${index}`
    unexport(text, entry)
    variables.push(variable)
    added.push(variable)
    specifiers.push(`${variable} as ${JSON.stringify(entry.name)}`)
  }

  const locals = own.map(({ localName }) => localName ?? 'yyown')
  const names = own.map(({ name }) => name)
  const reexports = exports.flatMap((entry) =>
    entry.type === 'direct' ? [] : [code.slice(entry.start, entry.end), entry.from],
  )
  const { hot, keep } = HOSTS[host]
  text.append(`
let ${added.join(', ')}
export { ${specifiers.join(', ')} }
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

/** An `export let` is such a variable already, and stays live for the grammar's own code to assign to. */
function isVariable(code: string, { exportStart }: OwnExport): boolean {
  return code.startsWith('export let ', exportStart) || code.startsWith('export var ', exportStart)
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
