// Wrong results of the release. Nothing else may differ from it, so each entry hides as little as it can.
import type { CorrectedFault } from './corrected-fault.js'
import { CORRECTED_IN_JISON } from './corrected-jison.js'

/** The rules' symbols, without their actions. */
const rulesOf = (source: string) => source.slice(source.search(/%%\s+(?:n0|s):/)).replace(/\{.*(?:\n(?!n\d+:).*)*/g, '')

const readingsOf = (value: any): unknown[] => (value?.merged ? value.merged.flatMap(readingsOf) : [value])

/** In an order that does not depend on the order of any merge inside. */
function sorted(values: unknown[]): string[] {
  const blur = (key: string, merged: any) => (key === 'merged' ? sorted(readingsOf({ merged })) : merged)
  return values.map((value) => JSON.stringify(value, blur) ?? 'undefined').sort()
}

export const CORRECTED: CorrectedFault[] = [
  ...CORRECTED_IN_JISON,
  {
    fault: "%merge did not get its readings in Bison's order",
    example: {
      source: `%glr-parser %{ const m = (a, b) => a + b %} %%
        s: a x ';' %merge <m> { $$ = 'A' } | d %merge <m> { $$ = 'D' };
        d: b x ';'; a: 'i'; b: 'i'; x: 'n';`,
      run: ({ parse }) => parse([{ type: 'i' }, { type: 'n' }, { type: ';' }]),
    },
    appliesTo: (source) => source.includes('%merge'),
    blur(key, value) {
      // The readings' actions run in the order of their merging.
      if (key === 'log' && value.includes('merge')) return sorted(value)
      return key === 'merged' ? sorted(readingsOf({ merged: value })) : value
    },
  },
  {
    fault: "a tree dropped its tokens' values",
    example: {
      source: '%define api.actions tree %token A %% s: A;',
      run: ({ parse }) => parse([{ type: 'A', value: 1 }]),
    },
    appliesTo: (source) => source.includes('api.actions tree'),
    blur: (_, value) => (value?.symbol && 'text' in value ? { ...value, value: undefined } : value),
  },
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
