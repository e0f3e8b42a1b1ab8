import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import '../../scripts/embed-runtime.js'

/** Gives the run one scratch folder, and removes it afterwards. */
export function setup() {
  const scratch = mkdtempSync(join(tmpdir(), 'gaur-'))
  process.env.GAUR_SCRATCH = scratch
  return () => rmSync(scratch, { recursive: true, force: true })
}
