// The thread that has TypeScript 5 or 6 loaded. threaded.ts is its other end.
import { createRequire } from 'node:module'
import { parentPort, workerData } from 'node:worker_threads'
import { createMessageConnection, PortMessageReader, PortMessageWriter } from 'vscode-languageserver/node'
import type { Module, Place } from './compiler.js'
import { Library } from './library.js'
import type { ThreadData } from './threaded.js'

const { packageFolder, tsconfig, folder, interruptions } = workerData as ThreadData
const library = new Library(createRequire(import.meta.url)(packageFolder), tsconfig, folder)
const connection = createMessageConnection(new PortMessageReader(parentPort!), new PortMessageWriter(parentPort!))

for (const method of ['hover', 'complete', 'signatures', 'definitions'] as const) {
  connection.onRequest(method, (place: Place): unknown => library[method](place))
}
connection.onRequest('describe', (place: Place & { label: string }) => library.describe(place, place.label))
connection.onRequest('errors', (module: Module & { count: number }): unknown =>
  library.errors(module, () => Atomics.load(interruptions, 0) !== module.count),
)
connection.listen()
