import { yydrive, yyfinish } from './drive.js'
import { yyopenStream } from './emitted.js'
import { yyuses } from './features.js'
import { YY_STARVED, type YYStream } from './input.js'
import { YY_ABORTED, YY_WAITING } from './parser.js'
import { yysetUp, yycreateParser } from './set-up.js'
import { yyendToken, yytakeToken } from './token-input.js'
import type { YYChunkReader, YYChunks, YYInputToken, YYOptions, YYPushParser, YYValue } from './types.js'
import { yydecodeUtf8 } from './utf8.js'

interface YYFeeder extends YYPushParser<YYValue> {
  /** Whether the parser still takes input: an action may have accepted early. */
  isOpen: () => boolean
  /** Ends the parse for a reason that lies outside it. */
  abandon: () => void
}

function yycreateFeeder(options?: YYOptions, params?: YYValue): YYFeeder {
  const parser = yycreateParser(options, params)
  const stream = (yyuses.streams ? yyopenStream(parser) : undefined) as YYStream | undefined
  const scan = parser.read
  yysetUp(parser)
  let phase: 'open' | 'running' | 'accepted' | 'failed' | 'ended' = 'open'
  let failure: unknown
  let isText = false
  let pending: YYInputToken | undefined

  function readPushed(): number {
    const token = pending
    if (token !== yyendToken) pending = undefined
    if (token) return yytakeToken(parser, token)
    if (!isText) return YY_STARVED
    turnToText()
    return scan(parser)
  }

  function turnToText(): void {
    isText = true
    parser.token = parser.location = undefined
    parser.read = scan
  }

  function feed(supply: () => void): void {
    if (phase === 'failed') throw failure
    if (phase === 'running') throw new Error('a push parser cannot be fed from its own actions')
    if (phase === 'ended') throw new Error('this push parser has ended')
    if (phase === 'accepted') return
    parser.read = readPushed
    supply()
    phase = 'running'
    try {
      const status = yydrive(parser)
      if (status > YY_WAITING) throw parser.firstError
      phase = status === YY_WAITING ? 'open' : 'accepted'
    } catch (error) {
      phase = 'failed'
      throw (failure = error)
    }
  }

  return {
    push: (token) =>
      feed(() => {
        // Until there is text, the scanner's first position says nothing about where tokens are.
        if (!isText && !parser.token) parser.start = parser.end = 0
        pending = token
      }),
    write: (text) =>
      feed(() => {
        if (!stream) throw new TypeError('this grammar has no built-in scanner, so it takes tokens, not text')
        if (typeof text !== 'string') throw new TypeError('write takes a string; parseStream decodes bytes')
        turnToText()
        stream.write(text)
      }),
    end() {
      feed(() => {
        if (stream && (isText || !parser.token)) {
          turnToText()
          stream.close()
        } else pending = yyendToken
      })
      phase = 'ended'
      return parser.result
    },
    isOpen: () => phase === 'open',
    abandon() {
      if ((yyuses.trace || yyuses.destructors) && phase === 'open') yyfinish(parser, YY_ABORTED)
      phase = 'ended'
    },
  }
}

export function yypushParser(options?: YYOptions, params?: YYValue): YYPushParser<YYValue> {
  const { push, write, end } = yycreateFeeder(options, params)
  return { push, write, end }
}

export async function yyparseChunks(chunks: YYChunks, options?: YYOptions, params?: YYValue): Promise<YYValue> {
  const feeder = yycreateFeeder(options, params)
  const decode = yydecodeUtf8(feeder.write)
  try {
    for await (const chunk of typeof chunks === 'object' && 'getReader' in chunks
      ? yyreadAll(chunks.getReader())
      : chunks) {
      if (typeof chunk === 'string') feeder.write(chunk)
      else decode(chunk)
      if (!feeder.isOpen()) return feeder.end()
    }
    decode()
    return feeder.end()
  } finally {
    feeder.abandon()
  }
}

/** Not every browser's streams are async iterables. */
async function* yyreadAll(reader: YYChunkReader): AsyncIterable<string | Uint8Array> {
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value!
  } finally {
    // Does nothing to a stream that has ended; one that has failed is already throwing its reason.
    await reader.cancel().catch(() => {})
    reader.releaseLock()
  }
}
