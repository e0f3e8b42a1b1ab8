import { UsageError } from '../failure.js'
import { getopt } from './getopt.js'
import { OPTION_GROUPS, type Command } from './options.js'
import { defaultRequest, type Request } from './request.js'

export function readCommandLine(command: Command, args: readonly string[]): Request {
  const request = defaultRequest()
  const groups = OPTION_GROUPS.filter(({ only = command }) => only === command)
  const options = groups.flatMap((group) => group.options)
  for (const argument of getopt(args, options)) {
    if ('operand' in argument) request.operands.push(argument.operand)
    else argument.option.apply(request, argument.value)
    if (request.question) return request
  }
  if (request.watch && request.update) throw new UsageError("'--watch' and '--update' cannot be used together")
  return request
}
