import type { Readable, Writable } from 'node:stream'

export type Methods = ReadonlyMap<string, (parameters: never) => unknown>

interface Message {
  readonly id?: number | string
  readonly method: string
  readonly params: never
}

const METHOD_NOT_FOUND = -32601
const INTERNAL_ERROR = -32603

/** Answers JSON-RPC requests, framed as in the Language Server Protocol, until the input ends. */
export async function serve(input: Readable, output: Writable, methods: Methods): Promise<void> {
  for await (const { id, method, params } of readMessages(input)) {
    if (id === undefined) continue
    const body = JSON.stringify({ jsonrpc: '2.0', id, ...answer(methods, method, params) })
    output.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`)
  }
}

function answer(methods: Methods, method: string, parameters: never): object {
  const handle = methods.get(method)
  if (!handle) return { error: { code: METHOD_NOT_FOUND, message: `unknown method ${method}` } }
  try {
    return { result: handle(parameters) ?? null }
  } catch (error) {
    return { error: { code: INTERNAL_ERROR, message: String(error) } }
  }
}

async function* readMessages(input: Readable): AsyncGenerator<Message> {
  let chunks: Buffer[] = []
  let size = 0
  /** Until this many bytes have come, there is no point in joining them. */
  let awaited = 0
  for await (const chunk of input as AsyncIterable<Buffer>) {
    chunks.push(chunk)
    size += chunk.length
    if (size < awaited) continue
    let pending = Buffer.concat(chunks)
    for (;;) {
      const headerEnd = pending.indexOf('\r\n\r\n')
      const length = /^Content-Length: *(\d+)/im.exec(pending.toString('latin1', 0, Math.max(headerEnd, 0)))?.[1]
      awaited = length === undefined ? 0 : headerEnd + 4 + Number(length)
      if (length === undefined || pending.length < awaited) break
      yield JSON.parse(pending.toString('utf8', headerEnd + 4, awaited)) as Message
      pending = pending.subarray(awaited)
    }
    chunks = [pending]
    size = pending.length
  }
}
