/**
 * Returns a function that decodes bytes cut anywhere, and is called with none at the end.
 * `TextDecoder` would do, but it is the host's, not the language's. The text before a bad byte is
 * written first, so an earlier error stays first.
 */
export function yydecodeUtf8(write: (text: string) => void): (bytes?: Uint8Array) => void {
  let [offset, code, missing, least] = [0, 0, 0, 0]
  const units: number[] = []
  const flush = (): void => write(String.fromCharCode(...units.splice(0)))
  const refuse = (): never => {
    flush()
    throw new TypeError(`the stream is not UTF-8 at byte ${offset}; decode it, and pass strings`)
  }
  return (bytes) => {
    if (bytes === undefined) return missing ? refuse() : undefined
    if (!ArrayBuffer.isView(bytes)) throw new TypeError('parseStream takes a stream of strings or of Uint8Arrays')
    for (let index = 0; index < bytes.length; index++, offset++) {
      const byte = bytes[index]!
      if (missing) {
        if (byte >> 6 !== 2) refuse()
        code = (code << 6) | (byte & 63)
        if (--missing) continue
        if (code < least || code > 0x10ffff || code >> 11 === 27) refuse()
        if (code > 0xffff) units.push(0xd7c0 + (code >> 10), 0xdc00 + (code & 1023))
        else units.push(code)
      } else if (byte < 0x80) {
        units.push(byte)
      } else {
        if (byte < 0xc2 || byte > 0xf4) refuse()
        missing = byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3
        least = [0x80, 0x800, 0x10000][missing - 1]!
        code = byte & (63 >> missing)
      }
      if (units.length >= 8192) flush()
    }
    flush()
  }
}
