import { decodeSource } from '../compile/decode.js'
import { isFile } from '../compile/files.js'
import { buildGrammarModule, type GrammarModule } from '../grammar-module.js'
import type { PluginOptions } from '../options.js'

/** Another plugin may have made JavaScript of the file, as when it is imported as text or Gaur is listed twice. */
export function isStillGrammar(text: string): boolean {
  return /(?:^|\s)%%(?:\s|$)/.test(text)
}

/** For a text that another plugin has loaded or changed. There may be no file, and then no place for declarations. */
export function buildFromText(path: string, options: PluginOptions, text: string): GrammarModule {
  const source = decodeSource(Buffer.from(text), path)
  return buildGrammarModule(path, isFile(path) ? options : { ...options, dts: false }, source)
}
