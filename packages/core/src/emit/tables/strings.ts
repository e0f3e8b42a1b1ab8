// The inverses of `yyunpack` and `yysigned` in runtime/unpack.ts.

const FIRST_DIGIT = 63
const MORE_FOLLOW = 32
/** Well within what any engine allows in a call. */
const MOST_ARGUMENTS = 4096

/** Numbers from 0 up, as a string literal. */
export function packNumbers(numbers: ArrayLike<number>): string {
  const codes: number[] = []
  for (let index = 0; index < numbers.length; index++) {
    let bits = numbers[index]
    for (; bits > 31; bits >>>= 5) codes.push(FIRST_DIGIT + MORE_FOLLOW + (bits & 31))
    codes.push(FIRST_DIGIT + bits)
  }
  let text = ''
  for (let start = 0; start < codes.length; start += MOST_ARGUMENTS) {
    text += String.fromCharCode(...codes.slice(start, start + MOST_ARGUMENTS))
  }
  return JSON.stringify(text)
}

/** Moves the sign to the lowest bit, so that a number near 0 is short on either side. */
export function unsigned(number: number): number {
  return number < 0 ? (~number << 1) | 1 : number << 1
}

/** Any numbers, each as its difference from the one before. */
export function packSteps(numbers: Int32Array): string {
  const steps = numbers.map((number, index) => number - (index > 0 ? numbers[index - 1] : 0))
  return packNumbers(steps.map(unsigned))
}
