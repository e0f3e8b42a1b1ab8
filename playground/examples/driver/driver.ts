import parser from './grammar.y'

export type Setting = string | number

/** Holds all that outlasts one parse, so that a later file can build on an earlier one. */
export class Driver {
  readonly settings = new Map<string, Setting>()
  readonly comments: string[] = []
  readonly problems: string[] = []

  read(filename: string, text: string): void {
    const { errors } = parser.tryParse(text, this, { filename })
    for (const { message } of errors) this.problems.push(message)
  }
}
