/** Five bits each, for a 32-bit number. */
const MOST_DIGITS = 7
const ARGUMENTS_PER_CALL = 8192

/** The inverse of `yyunpack`, as a string literal. Neighbours tend to differ by one, which compresses well. */
export function packNumbers(array: Int32Array): string {
  const digits = new Uint8Array(MOST_DIGITS * array.length)
  const length = writeDigits(array, digits)
  let text = ''
  for (let start = 0; start < length; start += ARGUMENTS_PER_CALL) {
    text += Reflect.apply(
      String.fromCharCode,
      null,
      digits.subarray(start, Math.min(start + ARGUMENTS_PER_CALL, length)),
    )
  }
  return JSON.stringify(text)
}

function writeDigits(array: Int32Array, digits: Uint8Array): number {
  let length = 0
  for (let index = 0, previous = 0, count = array.length; index < count; index++) {
    const difference = array[index] - previous
    previous += difference
    let bits = difference < 0 ? (~difference << 1) | 1 : difference << 1
    for (; bits > 31; bits >>>= 5) digits[length++] = 63 + 32 + (bits & 31)
    digits[length++] = 63 + bits
  }
  return length
}
