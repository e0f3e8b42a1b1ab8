export interface CorrectedFault {
  fault: string
  /** A grammar that shows it, which keeps the entry from outliving its reason. */
  example: { source: string; filename?: string; run: (module: any) => unknown }
  /** Whether a grammar may show it. */
  appliesTo: (source: string) => boolean
  /** A replacer for `JSON.stringify` that hides the difference in what a program observed. */
  blur: (key: string, value: any) => unknown
}
