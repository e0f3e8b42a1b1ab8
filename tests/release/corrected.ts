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

export const CORRECTED: CorrectedFault[] = [...CORRECTED_IN_JISON]
