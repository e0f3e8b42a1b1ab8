import { helpText } from './arguments/help.js'
import { UsageError } from './failure.js'

/** `gaur lsp`. The server keeps the process alive, and ends it. */
export async function runLanguageServer(args: readonly string[]): Promise<number> {
  if (args.includes('--help')) {
    process.stdout.write(helpText())
    return 0
  }
  // Some clients add their process's id. The library reads that, and ends the server if the client
  // dies.
  const unknown = args.find((arg) => !/^(?:--stdio|--clientProcessId=\d+)$/.test(arg))
  if (unknown !== undefined) throw new UsageError(`'gaur lsp' does not take '${unknown}'`)
  if (!args.includes('--stdio')) throw new UsageError("'gaur lsp' needs '--stdio'")
  const { startLanguageServer } = await import('#language-server')
  startLanguageServer()
  return 0
}
