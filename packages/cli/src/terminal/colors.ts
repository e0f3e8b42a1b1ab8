import { readSource } from '#shared'
import type { Request } from '../arguments/request.js'
import { attempt } from '../failure.js'
import type { Styles } from './style-sheet.js'

interface Colors {
  readonly paint?: (styleClass: string, text: string) => string
  readonly link?: (category: string, text: string) => string
}

/** One for each level of a counterexample's derivation. */
const DERIVATION_COLORS = ['33', '32', '34', '35', '36', '93', '92', '94', '95', '96', '91', '90']

const DEFAULT_STYLES: Styles = new Map([
  ['error', '1;31'],
  ['warning', '1;35'],
  ['note', '1;36'],
  ['fixit-insert', '32'],
  ['cex-dot', '31'],
  ['cex-step', '3'],
  ['cex-leaf', '1'],
  ...DERIVATION_COLORS.map((code, level) => [`cex-${level}`, code] as const),
])

/** The warning categories are Bison's, so its manual explains them. */
const CATEGORY_PAGE = 'https://www.gnu.org/software/bison/manual/html_node/Diagnostics.html'

const RESET = '\x1b[0m'

/** How to decorate standard error, as the options, the environment and the terminal decide. */
export async function chooseColors({ color, style }: Request): Promise<Colors> {
  const { env, stderr } = process
  if (color === 'debug') return { paint: (styleClass, text) => `<${styleClass}>${text}</${styleClass}>` }
  if (color === 'never' || (color === 'auto' && (!stderr.isTTY || env.NO_COLOR || env.TERM === 'dumb'))) return {}
  const sheet = style ?? env.BISON_STYLE
  const styles = sheet ? await loadStyles(sheet) : DEFAULT_STYLES
  return {
    paint: (styleClass, text) => paint(styles.get(styleClass), text),
    link: env.NO_TERM_HYPERLINKS === undefined ? link : undefined,
  }
}

async function loadStyles(path: string): Promise<Styles> {
  const { text, diagnostics } = attempt(path, 'read', () => readSource(path))
  if (text === undefined) throw new Error(`${path}: ${diagnostics[0].message}`)
  return (await import('./style-sheet.js')).readStyleSheet(text)
}

function paint(code: string | undefined, text: string): string {
  if (!code) return text
  const start = `\x1b[${code}m`
  // Terminals do not nest styles, so this one must start again wherever an inner one ends.
  return start + text.replaceAll(RESET, RESET + start) + RESET
}

function link(category: string, text: string): string {
  return `\x1b]8;;${CATEGORY_PAGE}#W${category}\x1b\\${text}\x1b]8;;\x1b\\`
}
