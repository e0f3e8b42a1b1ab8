import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { basename, extname } from 'node:path'
import { buffer } from 'node:stream/consumers'
import type { Analysis } from '@gaur/core'
import { decodeSource, escapeControls, toJavaScript } from '#shared'
import type { Request } from '../arguments/request.js'
import { compile } from '../compile.js'
import { attempt } from '../failure.js'
import { createPrinter } from '../terminal/printer.js'
import { jsonPieces } from './json.js'
import { loadParser, parserUrl } from './load-parser.js'
import { createParse } from './parse.js'
import { describeUnlocated, locateThrown } from './thrown.js'

/** `gaur run FILE [INPUT]`. Returns the exit status. */
export async function run(request: Request, grammarPath: string, inputPath = '-'): Promise<number> {
  const printer = await createPrinter(request)
  const { code, map, diagnostics, analysis } = toJavaScript(compile(request, { grammar: grammarPath }), grammarPath)
  printer.diagnostics(diagnostics)
  if (code === undefined || map === undefined) return 1
  if (request.features.has('syntax-only')) return 0
  if (!analysis.readsText) {
    throw new Error(`${grammarPath} has no scanner, so it cannot read text; ${adviceOnScanner(grammarPath, analysis)}`)
  }

  const url = parserUrl(grammarPath)
  const reportThrown = (thrown: unknown): undefined => {
    const diagnostic = locateThrown(thrown, url, map)
    if (diagnostic) printer.diagnostics([diagnostic])
    else printer.message(grammarPath, 'error', describeUnlocated(thrown, url))
  }
  // The grammar's code may also throw later, from a timer or a promise.
  process.on('uncaughtException', (thrown) => {
    reportThrown(thrown)
    process.exit(1)
  })
  const module = await unlessStalled(loadParser({ url, code })).catch(reportThrown)
  if (!module) return 1
  const parse = createParse(module, analysis.grammar!, request)

  const inputName = inputPath === '-' ? '<stdin>' : inputPath
  const input = decodeSource(await readInput(inputPath), inputName)
  printer.diagnostics(input.diagnostics)
  if (input.text === undefined) return 1

  let status = 0
  const report = (place: string, message: string): void => {
    printer.message(place, 'error', message)
    status = 1
  }
  try {
    const value = await unlessStalled(parse({ text: input.text, filename: inputName, report }))
    if (value !== undefined) await printValue(value)
    return status
  } catch (thrown) {
    reportThrown(thrown)
    return 1
  }
}

/** Node ends a process that waits for a promise with nothing left to settle it, and does not say why. */
function unlessStalled<Value>(value: Value | Promise<Value>): Promise<Value> {
  const stalled = once(process, 'beforeExit').then(() => {
    throw new Error('a promise is awaited that never settles')
  })
  return Promise.race([value, stalled])
}

async function readInput(path: string): Promise<Uint8Array> {
  return path === '-' ? buffer(process.stdin) : attempt(path, 'read', () => readFileSync(path))
}

async function printValue(value: unknown): Promise<void> {
  for (const piece of jsonPieces(value)) {
    if (!process.stdout.write(escapeControls(piece))) await once(process.stdout, 'drain')
  }
}

function adviceOnScanner(grammarPath: string, { grammar }: Analysis): string {
  if (!grammar?.settings.foreign) return 'give it a %lex block or a .l file of the same name'
  const name = `${basename(grammarPath, extname(grammarPath))}.l`
  return `without its actions it reads no .l file unasked, so name one in TypeScript with -Dapi.scanner=${name}`
}
