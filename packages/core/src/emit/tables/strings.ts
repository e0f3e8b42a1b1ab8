// The inverses of `yyunpack` and `yysigned` in runtime/unpack.ts.

const FIRST_DIGIT = 63
const MORE_FOLLOW = 32

/** Numbers from 0 up, as a string literal. */
export function packNumbers(numbers: ArrayLike<number>): string {
  let text = ''
  for (let index = 0; index < numbers.length; index++) {
    let bits = numbers[index]
    for (; bits > 31; bits >>>= 5) text += String.fromCharCode(FIRST_DIGIT + MORE_FOLLOW + (bits & 31))
    text += String.fromCharCode(FIRST_DIGIT + bits)
  }
  return JSON.stringify(text)
}

/** Moves the sign to the lowest bit, so that a number near 0 is short on either side. */
export function unsigned(number: number): number {
  return number < 0 ? (~number << 1) | 1 : number << 1
}

/** Any numbers, each as its difference from the one before. */
export function packSteps(numbers: Int32Array): string {
  return packNumbers(numbers.map((number, index) => unsigned(number - (index > 0 ? numbers[index - 1] : 0))))
}
