// Wrong results of the release. Nothing else may differ from it, so each entry hides as little as it can.
import { CORRECTED_IN_JISON } from './corrected-jison.js'

export interface CorrectedFault {
  fault: string
  /** A grammar that shows it, which keeps the entry from outliving its reason. */
  example: { source: string; filename?: string; run: (module: any) => unknown }
  /** Whether a grammar may show it. */
  appliesTo: (source: string) => boolean
  /** A replacer for `JSON.stringify` that hides the difference in what a program observed. */
  blur: (key: string, value: any) => unknown
}

/** The rules' symbols, without their actions. */
const rulesOf = (source: string) => source.slice(source.search(/%%\s+(?:n0|s):/)).replace(/\{.*(?:\n(?!n\d+:).*)*/g, '')

export const CORRECTED: CorrectedFault[] = [
  ...CORRECTED_IN_JISON,
  {
    fault: "a discarded x*, x? or group did not run its elements' destructors",
    example: {
      source: `%{ export const log = [] %} %token A B %destructor { log.push($$) } A %% s: A* B;`,
      run: ({ tryParse, log }) => tryParse([{ type: 'A', value: 1 }]) && log,
    },
    appliesTo: (source) => source.includes('%destructor') && /[?*+(]/.test(rulesOf(source)),
    blur: (key, value) => (key === 'log' ? value.filter((entry) => entry?.[0] !== 'destroyed') : value),
  },
]
