import type { Options } from '#tools'

/** The client's `initializationOptions`. The first three are those of the plugin. */
export interface Settings extends Pick<Options, 'define' | 'dialect' | 'warnings'> {
  /** False keeps the server from loading the project's TypeScript, which is the project's code. */
  readonly typescript?: boolean
  /** TypeScript's own server checks the grammars of projects that list Gaur's content mapper. */
  readonly contentMapper?: boolean
}
