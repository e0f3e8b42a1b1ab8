// A Jest transform: `transform: { '\\.y$': 'gaur/jest' }`.
import { createHash } from 'node:crypto'
import { readSource } from './compile/decode.js'
import { generateFile } from './compile/generate-file.js'
import type { JavaScript } from './compile/source-maps.js'
import { toCommonJs } from './convert/index.js'
import { buildGrammarModule, type GrammarModule } from './grammar-module.js'
import { describe, describeAll, errorWithoutTrace } from './messages.js'
import { checkOptions, GRAMMAR_FILE, GRAMMAR_OPTIONS, type GrammarOptions } from './options.js'

interface Transformer {
  getCacheKey(text: string, path: string, context: Context): string
  process(text: string, path: string, context: Context): JavaScript
}

interface Context {
  readonly supportsStaticESM?: boolean
  readonly instrument?: boolean
  readonly configString?: string
}

function createTransformer(options: GrammarOptions = {}): Transformer {
  checkOptions(options, GRAMMAR_OPTIONS)
  let latest: { path: string; module: GrammarModule } | undefined
  const build = (path: string): GrammarModule => buildGrammarModule(path, { dts: false, ...options })

  return {
    // Only generating tells which scanner file a grammar reads, so the key is made from the result.
    getCacheKey(_text, path, { supportsStaticESM, instrument, configString }) {
      latest = { path, module: build(path) }
      const { output, errors } = latest.module
      const facts = [path, output, errors, supportsStaticESM, instrument, configString]
      return createHash('sha256').update(JSON.stringify(facts)).digest('hex').slice(0, 32)
    },

    process(_text, path, { supportsStaticESM }) {
      const { output, errors, warnings, notices } = latest?.path === path ? latest.module : build(path)
      for (const text of [...notices, ...warnings.map(describe)]) console.warn(text)
      if (!output) throw errorWithoutTrace(describeAll(errors))
      if (supportsStaticESM) return output
      const converted = toCommonJs(output, { requireOnly: true })
      if (!converted.output) throw errorWithoutTrace(describeAll(converted.errors))
      return converted.output
    },
  }
}

/** For Jest's `dependencyExtractor`, so that `--findRelatedTests` and `--watch` lead from a scanner to its grammar. */
function extract(text: string, path: string, findImports: (text: string) => Set<string>): Set<string> {
  if (!GRAMMAR_FILE.test(path)) return findImports(text)
  const { code = text, dependencies } = generateFile(readSource(path), { filename: path })
  return new Set([...findImports(code), ...dependencies])
}

const factory: { createTransformer: typeof createTransformer; extract: typeof extract } = { createTransformer, extract }

export { factory as default, factory as 'module.exports' }
