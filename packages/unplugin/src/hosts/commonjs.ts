import { moduleRunnerTransformSync } from 'oxc-transform'
import { composeMaps } from '../compile/source-maps.js'
import type { JavaScript } from '../grammar-module.js'

/** Stands in for Vite's module runner. All on one line, so that the map only needs to move down by one. */
const PRELUDE = [
  '"use strict";',
  'Object.defineProperty(exports, "__esModule", { value: true });',
  'const __vite_ssr_exports__ = exports,',
  '__vite_ssr_import__ = (id) => { const found = require(id); return found?.__esModule ? found : { ...found, default: found } },',
  '__vite_ssr_dynamic_import__ = async (id) => __vite_ssr_import__(id),',
  '__vite_ssr_import_meta__ = { url: require("node:url").pathToFileURL(__filename).href },',
  '__vite_ssr_exportAll__ = (from) => { for (const key in from) if (key !== "default" && !(key in exports))',
  'Object.defineProperty(exports, key, { enumerable: true, get: () => from[key] }) };',
].join(' ')

/**
 * Jest runs CommonJS unless told otherwise. oxc has no such output, but its output for Vite's module runner does the
 * hard part, which is to keep imports and exports live, and differs only in awaiting each import.
 */
export function toCommonJs({ code, map }: JavaScript): JavaScript {
  const converted = moduleRunnerTransformSync('parser.js', code, { sourcemap: true })
  const body = converted.code.replace(/(?<=^const __vite_ssr_import_\d+__ = )await/gm, (word) =>
    ' '.repeat(word.length),
  )
  return { code: `${PRELUDE}\n${body}`, map: composeMaps([`;${converted.map!.mappings}`], map) }
}
