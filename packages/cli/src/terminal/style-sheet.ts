import colorNames from 'color-name'

/** For each class, the parameters of the terminal's "select graphic rendition" sequence, as in `1;31`. */
export type Styles = ReadonlyMap<string, string>

/** These keep the shade that the terminal's theme gives them; any other color is sent as red, green and blue. */
const THEME_COLORS = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white']
const NAMED_COLORS = new Map<string, readonly number[]>(Object.entries(colorNames))

/** Reads the part of CSS that a terminal can show. As in a browser, what is not understood is skipped. */
export function readStyleSheet(css: string): Styles {
  const classes = new Map<string, Map<string, string>>()
  for (const rule of css.replace(/\/\*.*?(?:\*\/|$)/gs, '').split('}')) {
    const [selectors, body = ''] = rule.split('{').slice(-2)
    const declarations = readDeclarations(body)
    for (const selector of selectors.split(',')) {
      const name = /^\.([\w-]+)$/.exec(selector.trim())?.[1]
      if (name) classes.set(name, new Map([...(classes.get(name) ?? []), ...declarations]))
    }
  }
  return new Map([...classes].map(([name, codes]) => [name, [...codes.values()].filter(Boolean).join(';')]))
}

function readDeclarations(body: string): [property: string, code: string][] {
  return body.split(';').flatMap((declaration): [string, string][] => {
    const [property, value = ''] = declaration.split(':').map((part) => part.trim().toLowerCase())
    const code = codeFor(property, value)
    return code === undefined ? [] : [[property, code]]
  })
}

function codeFor(property: string, value: string): string | undefined {
  switch (property) {
    case 'color':
      return colorCode(30, value)
    case 'background-color':
      return colorCode(40, value)
    case 'font-weight':
      return value.startsWith('bold') || Number(value) >= 600 ? '1' : ''
    case 'font-style':
      return value === 'italic' || value === 'oblique' ? '3' : ''
    case 'text-decoration':
      return value.includes('underline') ? '4' : ''
    default:
      return undefined
  }
}

function colorCode(base: 30 | 40, color: string): string | undefined {
  if (THEME_COLORS.includes(color)) return String(base + THEME_COLORS.indexOf(color))
  const channels = channelsOf(color)
  return channels && `${base + 8};2;${channels.join(';')}`
}

function channelsOf(color: string): readonly number[] | undefined {
  const hex = /^#(?:(\w\w)(\w\w)(\w\w)|(\w)(\w)(\w))$/.exec(color)?.slice(1).filter(Boolean)
  const decimal = /^rgb\(\s*(\d+)[\s,]+(\d+)[\s,]+(\d+)\s*\)$/.exec(color)?.slice(1)
  const channels = hex?.map((digits) => Number(`0x${digits.padEnd(2, digits)}`)) ?? decimal?.map(Number)
  return channels?.every((channel) => channel <= 255) ? channels : NAMED_COLORS.get(color)
}
