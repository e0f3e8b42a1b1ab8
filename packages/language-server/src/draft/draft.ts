import type { Code, GrammarFile, SourceFile, Span } from '#tools'
import type { Point } from '../positions.js'

export type Dialect = 'bison' | 'jison'

/**
 * A grammar and its scanner as they stand in the editor, broken or not. A draft never changes: each
 * edit makes a new one, and all else in this folder is worked out from it on demand.
 */
export interface Draft {
  readonly dialect: Dialect
  /** A Jison grammar is given in Bison's terms. For a scanner that has no grammar, this is empty. */
  readonly grammar: GrammarFile
  readonly scanner: ScannerDraft | undefined
  /** The grammar's code is in C or the like. */
  readonly isForeign: boolean
  /** False if a syntax error may have cost it a part of the text. */
  readonly isWhole: boolean
}

/** What flex's syntax and Jison's have in common. */
export interface ScannerDraft {
  readonly span: Span
  readonly moduleCode: readonly Code[]
  /** Its variables are seen by the actions. */
  readonly sharedCode: readonly Code[]
  readonly definitions: ReadonlyMap<string, Span>
  readonly rules: readonly { readonly pattern: Span; readonly action?: Code | undefined }[]
}

/** What a request is about. */
export interface Cursor extends Point {
  readonly draft: Draft
}

export function filesOf({ grammar, scanner }: Draft): SourceFile[] {
  const files = new Set([grammar.file, scanner?.span.file ?? grammar.file])
  return [...files].filter(({ name }) => name !== '')
}

/** A grammar in C may still name a scanner of Gaur's. One that only lies beside it is in C too. */
export function isAllForeign({ isForeign, grammar }: Draft): boolean {
  return isForeign && !grammar.lexBlock && !grammar.settings.scannerFile
}
