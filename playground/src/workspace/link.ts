// A link's fragment is `#v1.` and then a sketch as JSON, in UTF-8, in zlib's format, in base64url.
// Links outlive releases: version 1 may gain optional fields, and any other change needs a new
// number and a reader for each old one.
import { toSketch, type Sketch } from './sketch.js'

const VERSION = 1
/** A short link can unpack to gigabytes. */
const MAX_BYTES = 16 * 1024 * 1024

const DAMAGED = 'This link is damaged, perhaps cut short when it was copied, so it could not be opened.'
const TOO_NEW = 'This link was made by a newer playground, so this one cannot open it.'
const TOO_LARGE = 'This link holds more than 16 MB of text, so it was not opened.'

export async function writeLink(sketch: Sketch): Promise<string> {
  const packed = new Blob([JSON.stringify(sketch)]).stream().pipeThrough(new CompressionStream('deflate'))
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer())
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
  return `#v${VERSION}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`
}

export async function readLink(fragment: string): Promise<{ sketch: Sketch } | { refusal: string }> {
  const [, version, payload] = /^#v(\d+)\.(.*)$/s.exec(fragment) ?? []
  if (Number(version) !== VERSION) return { refusal: Number(version) > VERSION ? TOO_NEW : DAMAGED }
  try {
    const text = await unpack(payload)
    if (text === undefined) return { refusal: TOO_LARGE }
    const sketch = toSketch(JSON.parse(text))
    return sketch ? { sketch } : { refusal: DAMAGED }
  } catch {
    return { refusal: DAMAGED }
  }
}

async function unpack(payload: string): Promise<string | undefined> {
  const binary = atob(payload.replaceAll('-', '+').replaceAll('_', '/'))
  const bytes = Uint8Array.from(binary, (byte) => byte.charCodeAt(0))
  const compressed = new Blob([bytes]).stream()
  const reader = compressed.pipeThrough(new DecompressionStream('deflate')).getReader()
  const pieces: BlobPart[] = []
  let size = 0
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length
    if (size > MAX_BYTES) {
      await reader.cancel()
      return undefined
    }
    pieces.push(next.value)
  }
  return new Blob(pieces).text()
}
