import { getopt } from '../arguments/getopt.js'
import { OPTION_GROUPS, type Option } from '../arguments/options.js'
import { defaultRequest, type Request } from '../arguments/request.js'
import { UsageError } from '../failure.js'

/** Reads the arguments of a command that takes several grammars. Answers `--help` and the like, giving `undefined`. */
export async function readGrammarList(
  args: string[],
  ownOptions: readonly Option[] = [],
): Promise<Request | undefined> {
  const request = defaultRequest()
  const common = OPTION_GROUPS.flatMap(({ only, options }) => (only ? [] : options))
  for (const argument of getopt(args, [...ownOptions, ...common])) {
    if ('operand' in argument) request.operands.push(argument.operand)
    else argument.option.apply(request, argument.value)
    if (request.question) {
      process.stdout.write((await import('../about.js')).answer(request.question))
      return undefined
    }
  }
  if (request.operands.length === 0) throw new UsageError('missing operand')
  return request
}
