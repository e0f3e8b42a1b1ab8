import { setFlagsFromString } from 'node:v8'
import { readCommandLine } from './arguments/command-line.js'
import { describeFailure, printFailure, UsageError } from './failure.js'

/** Runs the command and returns its exit status. Each branch loads only the code that it needs. */
export async function main(args: string[]): Promise<number> {
  process.stdout.on('error', stopWriting)
  process.stderr.on('error', () => process.exit(1))
  try {
    if (args[0] === 'types') return await (await import('./types/index.js')).runTypes(args.slice(1))
    if (args[0] === 'check') return await (await import('./check/index.js')).runCheck(args.slice(1))
    return await (args[0] === 'run' ? runWithOptions('run', args.slice(1)) : runWithOptions('generate', args))
  } catch (error) {
    printFailure(error)
    return 1
  }
}

async function runWithOptions(command: 'generate' | 'run', args: string[]): Promise<number> {
  const request = readCommandLine(command, args)
  if (request.question) {
    process.stdout.write((await import('./about.js')).answer(request.question))
    return 0
  }
  const [grammar, second] = request.operands
  if (grammar === undefined) throw new UsageError('missing operand')
  const takesSecond = command === 'run' || (request.dialect ?? (grammar.endsWith('.jison') ? 'jison' : '')) === 'jison'
  const extra = request.operands[takesSecond ? 2 : 1]
  if (extra !== undefined) throw new UsageError(`extra operand '${extra}'`)

  if (command === 'run') return (await import('./run/run.js')).run(request, grammar, second)
  const sources = { grammar, scanner: second }
  if (request.watch) return (await import('./generate/watch.js')).watch(request, sources)
  // One run is over before deep inlining pays for the time that V8 takes to compile it.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=100')
  return (await import('./generate/build.js')).build(request, sources)
}

function stopWriting(error: Error): void {
  process.stderr.write(`gaur: cannot write to standard output: ${describeFailure(error)}\n`)
  process.exit(1)
}
