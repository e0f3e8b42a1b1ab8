// Try `let side = 3;` and `print sqrt(side * side);`. Tab completes, and Ctrl-D leaves.
import { createInterface } from 'node:readline'
import { complete } from './complete.js'
import parser, { ParseError, type Session } from './grammar.y'

const session: Session = { variables: new Map(), print: (value) => console.log(value) }
const statements = parser.createPushParser(session, { onError: (error) => console.error(error.message) })
/** The earlier lines of the statement that is being typed. */
let unfinished = ''

const terminal = createInterface({
  input: process.stdin,
  output: process.stdout,
  completer: (line: string) => complete(unfinished + line, session.variables),
})

function prompt(): void {
  terminal.setPrompt(unfinished.trim() ? '… ' : '> ')
  if (terminal.terminal) terminal.prompt()
}

terminal.on('line', (line) => {
  statements.write(`${line}\n`)
  unfinished = `${unfinished}${line}\n`.split(';').at(-1)!
  prompt()
})

terminal.on('close', () => {
  try {
    statements.end()
  } catch (error) {
    // The input ended within a statement, which `onError` has reported.
    if (!(error instanceof ParseError)) throw error
    process.exitCode = 1
  }
})

prompt()
