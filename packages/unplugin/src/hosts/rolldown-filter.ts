// A filter spares rolldown a call into JavaScript for every other module. These have the form that `rolldown/filter`
// builds, the only one that can say "or" and can test the importer. Other hosts see no filter in it.
import { idFilter } from '../filter.js'
import type { PluginOptions } from '../options.js'

type Subject = 'id' | 'importerId' | 'code'

/** Lets a call through if `subject` is a grammar's id, or if `other` matches `pattern`. */
export function grammarOr(options: PluginOptions, subject: Subject, other: Subject, pattern: RegExp): object {
  const { id } = idFilter(options)
  return id ? [include(subject, id), include(other, pattern)] : {}
}

function include(kind: Subject, pattern: RegExp): object {
  return { kind: 'include', expr: { kind, pattern, params: {} } }
}
