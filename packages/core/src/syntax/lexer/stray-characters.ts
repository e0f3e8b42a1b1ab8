import { codePointName } from '../../diagnostics/wording.js'

/** What word processors and web pages put in place of plain characters, and what was meant. */
const LOOKALIKES: readonly (readonly [pattern: RegExp, name: string, plain: string])[] = [
  [/[\u00A0\u2007\u202F]/, 'no-break space', 'an ordinary space'],
  [/\p{Zs}/u, 'Unicode space', 'an ordinary space'],
  [/[\u2018-\u201B]/, 'curly quote', "a straight '"],
  [/[\u201C-\u201F]/, 'curly quote', 'a straight "'],
  [/[\u2010-\u2015\u2212]/, 'typographic dash', 'a plain -'],
  [/[\u2028\u2029\u0085]/, 'Unicode line separator', 'an ordinary line break'],
  [/\p{Cf}/u, 'invisible character', 'nothing'],
]

/** The message for a character that cannot start a token. */
export function describeStray(character: string): string {
  const number = codePointName(character)
  const lookalike = LOOKALIKES.find(([pattern]) => pattern.test(character))
  if (lookalike) {
    const [, name, plain] = lookalike
    return `invalid character: ${name} (${number}); put ${plain} in its place`
  }
  if (character === '\0' || character === '\uFFFD') {
    return `invalid character ${number}; the file may have been read in the wrong encoding, so save it as UTF-8`
  }
  const isInvisible = /\p{C}/u.test(character)
  return `invalid character ${isInvisible ? number : `'${character}'`}`
}
