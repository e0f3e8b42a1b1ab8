/** What a terminal obeys, or what reorders the text around it. Tabs and line feeds are harmless. */
const CONTROL = /(?![\t\n])[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu

/** A line that points at the one above it, in Gaur's manner or in Jison's. */
const POINTER = /^[ \t-]*\^+$/

/** Makes a user's text safe for a terminal. The escapes are JSON's, so JSON keeps its meaning. */
export function escapeControls(text: string): string {
  return text.replace(CONTROL, escape)
}

/** For a file's name, in which a line break could start what looks like another message. */
export function escapeName(name: string): string {
  return escapeControls(name).replaceAll('\n', escape)
}

/** For a message that may hold a frame: carets stay under what they pointed at. */
export function escapeFramed(text: string): string {
  const escapeLine = (line: string, index: number, lines: readonly string[]): string => {
    if (index === 0 || !POINTER.test(line)) return escapeControls(line)
    const widthAt = (column: number): number => escapeControls(lines[index - 1][column] ?? ' ').length
    return line.replace(/./g, (mark, column: number) => mark.repeat(widthAt(column)))
  }
  return text.split('\n').map(escapeLine).join('\n')
}

function escape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}
