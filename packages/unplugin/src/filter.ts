// Which of a host's modules are grammars.
import { createFilter } from '@rollup/pluginutils'
import { GRAMMAR_EXTENSIONS, GRAMMAR_FILE, type PluginOptions } from './options.js'

/** An import with one of these queries asks for the file itself, not for its parser. */
export const ASSET_QUERY = /[?&](?:raw|url|inline|no-inline|gaur-text)(?:[&=]|$)/

/** A module's id is its path, and perhaps a query. */
const GRAMMAR_ID = new RegExp(String.raw`\.(?:${GRAMMAR_EXTENSIONS.join('|')})(?:\?|$)`)

export interface IdFilter {
  readonly id?: RegExp
}

/** Tells grammars by their paths. A relative glob starts from the working directory. */
export function createGrammarFilter({ include = GRAMMAR_FILE, exclude }: PluginOptions): (path: string) => boolean {
  return createFilter(include, exclude)
}

/** The result gives the path of the grammar that a module id stands for, if it stands for one. */
export function createIdReader(options: PluginOptions): (id: string) => string | undefined {
  const isGrammar = createGrammarFilter(options)
  return (id) => {
    const path = id.replace(/\?.*/s, '')
    return isGrammar(path) && !ASSET_QUERY.test(id) ? path : undefined
  }
}

/** Spares rolldown a call into JavaScript for every other module. */
export function idFilter({ include }: PluginOptions): IdFilter {
  return include === undefined ? { id: GRAMMAR_ID } : {}
}

type Subject = 'id' | 'importerId' | 'code'

/**
 * Lets a call through if `subject` is a grammar's id, or if `other` matches `pattern`. This has the form that
 * `rolldown/filter` builds, the only one that can say "or" and can test the importer. Other hosts see no filter in it.
 */
export function grammarOr(options: PluginOptions, subject: Subject, other: Subject, pattern: RegExp): object {
  const { id } = idFilter(options)
  return id ? [matching(subject, id), matching(other, pattern)] : {}
}

function matching(kind: Subject, pattern: RegExp): object {
  return { kind: 'include', expr: { kind, pattern, params: {} } }
}
