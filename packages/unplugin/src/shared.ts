// What the `gaur` command shares with the plugins. The build gives the command a copy, as `#shared`, so that no
// package has to export it.
// The command loads this at every start, so it imports no bundler.
export { decodeSource, readSource, type Source } from './compile/decode.js'
export { escapeControls, escapeFramed, escapeName } from './compile/escape-controls.js'
export { generateFile, type GeneratedFile } from './compile/generate-file.js'
export { loadResolver } from './libraries.js'
export { GENERATED_LINE_BREAK, lastAtOrBefore, TextPositions } from './compile/text-positions.js'
export { checkSyntax, toJavaScript } from './compile/to-javascript.js'
export { writeDeclarations, writeFileAtomically } from './compile/files.js'
export { configFile, tsconfigFor } from './typescript/tsconfig.js'

/** Only `gaur run` needs these, so the other commands do not wait for them. */
export function importNodeHooks(): Promise<typeof import('./run-hooks.js')> {
  return import('./run-hooks.js')
}

/** Only CommonJS and plain scripts need this. */
export function importConverter(): Promise<typeof import('./convert/index.js')> {
  return import('./convert/index.js')
}
