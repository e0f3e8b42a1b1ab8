import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { Code } from './code.js'
import { checkDepth } from './depth.js'
import { checkRegExps } from './regexps.js'

/** Reports the faults of which the tools that read the module next would give no useful account. */
export function checkLoadable(code: Code, nesting: number, diagnostics: Diagnostics): void {
  checkDepth(code, nesting, diagnostics)
  checkRegExps(code, nesting, diagnostics)
}
