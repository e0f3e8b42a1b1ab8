import { createConnection } from 'vscode-languageserver/node'
import { CAPABILITIES, serve } from './server.js'

/**
 * Speaks the Language Server Protocol on standard input and output. The process ends when the
 * client says so or goes.
 */
export function startLanguageServer(): void {
  const connection = createConnection(process.stdin, process.stdout)
  connection.onInitialize((params) => {
    serve(connection, params)
    return { capabilities: CAPABILITIES, serverInfo: { name: 'gaur' } }
  })
  connection.listen()
}
