import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'
import type { Diagnostic } from '@gaur/core'
import { TextPositions } from './text-positions.js'

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be'

export interface Source {
  /** Without its byte-order mark. `undefined` when the bytes cannot be read rightly; `diagnostics` then says why. */
  readonly text: string | undefined
  readonly diagnostics: readonly Diagnostic[]
  /** With `hasByteOrderMark`, what it takes to write the file back as it was. */
  readonly encoding: Encoding
  readonly hasByteOrderMark: boolean
}

interface Fault {
  readonly offset: number
  readonly message: string
}

/** Throws what `readFileSync` throws when there is no such file. */
export function readSource(path: string): Source {
  return decodeSource(readFileSync(path), path)
}

/** Reads UTF-8 and UTF-16, with or without a byte-order mark. Anything else is refused, never guessed at. */
export function decodeSource(bytes: Uint8Array, name: string): Source {
  const encoding = detectEncoding(bytes)
  const decoded = decodeLeniently(bytes, encoding)
  const hasByteOrderMark = decoded.startsWith('\uFEFF')
  const fault = findFault(bytes, decoded, encoding)
  const text = hasByteOrderMark ? decoded.slice(1) : decoded
  if (!fault) return { text, diagnostics: [], encoding, hasByteOrderMark }

  const offset = Math.max(fault.offset - Number(hasByteOrderMark), 0)
  const place = new TextPositions(text).placeOf(name, offset, Math.min(offset + 1, text.length))
  const diagnostic: Diagnostic = {
    ...place,
    lineText: place.lineText.replaceAll('\0', ''),
    severity: 'error',
    category: 'error',
    message: fault.message,
    notes: [{ message: 'save the file as UTF-8' }],
  }
  return { text: undefined, diagnostics: [diagnostic], encoding, hasByteOrderMark }
}

function detectEncoding(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  // Without a mark, UTF-16 shows in the high bytes of its ASCII characters: most are zero, and hardly a low byte is.
  const sample = bytes.subarray(0, 1024)
  const even = sample.filter((byte, index) => byte === 0 && index % 2 === 0).length
  const odd = sample.filter((byte, index) => byte === 0 && index % 2 === 1).length
  if (bytes.length % 2 !== 0 || Math.max(even, odd) * 4 <= sample.length) return 'utf-8'
  if (odd > even * 8) return 'utf-16le'
  return even > odd * 8 ? 'utf-16be' : 'utf-8'
}

function decodeLeniently(bytes: Uint8Array, encoding: Encoding): string {
  if (encoding === 'utf-8') return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString()
  const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)))
  return (encoding === 'utf-16be' ? units.swap16() : units).toString('utf16le')
}

function findFault(bytes: Uint8Array, text: string, encoding: Encoding): Fault | undefined {
  if (isUtf32(bytes)) return { offset: 0, message: 'the file is in UTF-32, which is not supported' }
  if (encoding === 'utf-8') return isUtf8(bytes) ? undefined : findBadUtf8(bytes, text)
  const unpaired = text.search(/\p{Surrogate}/u)
  if (unpaired >= 0) return { offset: unpaired, message: 'invalid UTF-16: half of a surrogate pair' }
  if (bytes.length % 2 !== 0) return { offset: text.length, message: 'invalid UTF-16: the last character is cut short' }
  return undefined
}

/** By its mark, or by two ASCII characters at the start, in either order of bytes. */
function isUtf32(bytes: Uint8Array): boolean {
  const start = Buffer.from(bytes.subarray(0, 8)).toString('hex')
  return /^(?:fffe0000|0000feff|(?:(?!00)..000000){2}|(?:000000(?!00)..){2})/.test(start)
}

/** The decoder put U+FFFD for each bad sequence. The first one that the file does not really hold is the fault. */
function findBadUtf8(bytes: Uint8Array, text: string): Fault | undefined {
  let byteOffset = 0
  let previous = 0
  for (const { index: offset } of text.matchAll(/\uFFFD/g)) {
    byteOffset += Buffer.byteLength(text.slice(previous, offset))
    previous = offset
    const isWritten = bytes[byteOffset] === 0xef && bytes[byteOffset + 1] === 0xbf && bytes[byteOffset + 2] === 0xbd
    if (isWritten) continue
    const byte = `0x${bytes[byteOffset].toString(16).toUpperCase()}`
    return { offset, message: `byte ${byte} is not valid UTF-8; the file may be in Latin-1 or Windows-1252` }
  }
  return undefined
}
