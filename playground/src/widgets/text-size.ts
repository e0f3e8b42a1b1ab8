// Drawings are laid out before they are on the page, which a monospaced font allows. These suit it
// at 12px.
export const CHARACTER_WIDTH = 7.3
export const LINE_HEIGHT = 17

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text
}
