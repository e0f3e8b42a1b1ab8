import { UsageError } from '../failure.js'
import { adviseOnOption } from './jison-options.js'

// Node's parseArgs has neither abbreviations nor optional arguments, and Bison's command line relies on both.

export interface OptionSyntax {
  readonly short?: string
  readonly long: readonly string[]
  /** An optional argument must be attached to its option: `-gFILE` or `--graph=FILE`. */
  readonly argument?: { readonly name: string; readonly optional: boolean }
}

type Argument<Option> = { readonly option: Option; readonly value: string | undefined } | { readonly operand: string }

/** Reads arguments by the rules of GNU getopt_long. It is lazy, so that `--help` wins over a later mistake. */
export function* getopt<Option extends OptionSyntax>(
  args: readonly string[],
  options: readonly Option[],
): Generator<Argument<Option>> {
  const rest = args.values()
  const takeNext = (): string | undefined => rest.next().value
  for (const word of rest) {
    if (word === '--') for (const operand of rest) yield { operand }
    else if (word.startsWith('--')) yield readLong(word, options, takeNext)
    else if (word.startsWith('-') && word !== '-') yield* readShort(word, options, takeNext)
    else yield { operand: word }
  }
}

function readLong<Option extends OptionSyntax>(
  word: string,
  options: readonly Option[],
  takeNext: () => string | undefined,
): Argument<Option> {
  const [, prefix, attached] = /^--([^=]*)(?:=(.*))?$/s.exec(word)! as (string | undefined)[]
  const matches = matchPrefix(prefix!, options, (option) => option.long)
  if (matches.length === 0) throw new UsageError(`unrecognized option '${word}'${adviseOnOption(`--${prefix}`)}`)
  if (matches.length > 1) {
    const names = matches.map(({ name }) => `'--${name}'`).join(' ')
    throw new UsageError(`option '${word}' is ambiguous; possibilities: ${names}`)
  }
  const [{ name, item: option }] = matches
  if (!option.argument && attached !== undefined) throw new UsageError(`option '--${name}' doesn't allow an argument`)
  if (!option.argument || option.argument.optional) return { option, value: attached }
  const value = attached ?? takeNext()
  if (value === undefined) throw new UsageError(`option '--${name}' requires an argument`)
  return { option, value }
}

function* readShort<Option extends OptionSyntax>(
  word: string,
  options: readonly Option[],
  takeNext: () => string | undefined,
): Generator<Argument<Option>> {
  for (let index = 1; index < word.length; index++) {
    const letter = String.fromCodePoint(word.codePointAt(index)!)
    const option = options.find(({ short }) => short === letter)
    if (!option) throw new UsageError(`invalid option -- '${letter}'${adviseOnOption(`-${letter}`)}`)
    if (!option.argument) {
      yield { option, value: undefined }
      continue
    }
    const value = word.slice(index + 1) || (option.argument.optional ? undefined : takeNext())
    if (value === undefined && !option.argument.optional) {
      throw new UsageError(`option requires an argument -- '${letter}'`)
    }
    yield { option, value }
    return
  }
}

/** The item that has `prefix` as a whole name, or else every item that it abbreviates. */
export function matchPrefix<Item>(
  prefix: string,
  items: readonly Item[],
  namesOf: (item: Item) => readonly string[],
): { name: string; item: Item }[] {
  const exact = items.find((item) => namesOf(item).includes(prefix))
  if (exact !== undefined) return [{ name: prefix, item: exact }]
  return items.flatMap((item) => {
    const name = namesOf(item).find((candidate) => candidate.startsWith(prefix))
    return name === undefined ? [] : [{ name, item }]
  })
}
