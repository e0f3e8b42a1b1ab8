import { setFlagsFromString } from 'node:v8'
import { readCommandLine } from './arguments/command-line.js'
import { adviseOnParserType } from './arguments/jison-options.js'
import type { Command } from './arguments/options.js'
import { isJison } from './arguments/request.js'
import { describeFailure, printFailure, say, UsageError } from './failure.js'

const SUBCOMMANDS = ['run', 'types', 'check'] as const

/** Runs the command and returns its exit status. Each branch loads only the code that it needs. */
export async function main(args: string[]): Promise<number> {
  process.stdout.on('error', stopWriting)
  process.stderr.on('error', () => process.exit(1))
  try {
    if (args[0] === 'lsp') return await (await import('./lsp.js')).runLanguageServer(args.slice(1))
    const named = SUBCOMMANDS.find((name) => name === args[0])
    return await (named ? runCommand(named, args.slice(1)) : runCommand('generate', args))
  } catch (error) {
    printFailure(error)
    return 1
  }
}

async function runCommand(command: Command, args: string[]): Promise<number> {
  const request = readCommandLine(command, args)
  if (request.question) {
    process.stdout.write((await import('./about.js')).answer(request.question))
    return 0
  }
  const [grammar, second] = request.operands
  if (grammar === undefined) throw new UsageError('missing operand')
  const advice = isJison(request, grammar) && adviseOnParserType(request.namePrefix)
  if (advice) say(`warning: ${advice}`)
  if (command === 'types') return (await import('./types.js')).runTypes(request)
  if (command === 'check') return (await import('./check/index.js')).runCheck(request)

  // The second operand is the input to run on, or a Jison grammar's lexer.
  const extra = request.operands[command === 'run' || isJison(request, grammar) ? 2 : 1]
  if (extra !== undefined) throw new UsageError(`extra operand '${extra}'`)

  if (command === 'run') return (await import('./run/run.js')).run(request, grammar, second)
  const sources = { grammar, scanner: second }
  if (request.watch) return (await import('./generate/watch.js')).watch(request, sources)
  tuneForOneRun()
  return (await import('./generate/build.js')).build(request, sources)
}

/**
 * One run is over before V8's dearer optimisations pay for themselves, or any of code that is only lukewarm. Only the
 * compiler's flags are safe to change this late: the collector's can crash it.
 */
function tuneForOneRun(): void {
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=60')
  setFlagsFromString('--no-turbo-loop-peeling')
  // Later versions have no such flag, and would say so.
  if (process.version.startsWith('v20.')) setFlagsFromString('--interrupt-budget=350000')
}

function stopWriting(error: Error): void {
  say(`cannot write to standard output: ${describeFailure(error)}`)
  process.exit(1)
}
