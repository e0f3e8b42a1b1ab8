import { createFilter } from '@rollup/pluginutils'
import { GRAMMAR_FILE, type PluginOptions } from './options.js'

/** An import with one of these queries asks for the file itself, not for its parser. */
export const ASSET_QUERY = /[?&](?:raw|url|inline|no-inline)(?:[&=]|$)/

/** Tells grammars by their paths. A relative glob starts from the working directory. */
export function createGrammarFilter({ include = GRAMMAR_FILE, exclude }: PluginOptions): (path: string) => boolean {
  return createFilter(include, exclude)
}
