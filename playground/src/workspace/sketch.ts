import type { Settings } from '#tools'

export type TableType = Settings['lrType']
export const TABLE_TYPES: readonly TableType[] = ['lalr', 'ielr', 'canonical-lr']

/** What the grammar's code is written in. A foreign grammar's is skipped. */
export type Language = 'typescript' | 'foreign' | 'jison'
export const LANGUAGES: readonly Language[] = ['typescript', 'foreign', 'jison']

/** All that decides the parser. */
export interface Source {
  readonly grammar: string
  /** By default it is detected. */
  readonly language?: Language
  /** By default, the grammar's own `lr.type`. */
  readonly tables?: TableType
}

/** What the visitor works on, and what a link holds. */
export interface Sketch extends Source {
  readonly input: string
}

/** Picks a sketch out of data that came from outside. */
export function toSketch(data: unknown): Sketch | undefined {
  const { grammar, input, language, tables } = Object(data) as Record<string, unknown>
  if (typeof grammar !== 'string' || typeof input !== 'string') return undefined
  // The editors know only this line break, and offsets into the texts have to agree with theirs.
  const normalize = (text: string): string => text.replace(/\r\n?/g, '\n')
  return {
    grammar: normalize(grammar),
    input: normalize(input),
    language: LANGUAGES.find((known) => known === language),
    tables: TABLE_TYPES.find((known) => known === tables),
  }
}
