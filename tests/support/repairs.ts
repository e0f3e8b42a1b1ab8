/** The text with each error's edits made to it. `spell` gives the text of a token that has no literal. */
export function applyRepairs(text: string, errors, spell = ({ name }): string => name): string {
  for (const { location, insert } of errors.flatMap(({ repair }) => repair ?? []).toReversed()) {
    const inserted = insert.map((token) => token.literal ?? spell(token)).join(' ')
    text = `${text.slice(0, location.start.offset)} ${inserted} ${text.slice(location.end.offset)}`
  }
  return text
}
