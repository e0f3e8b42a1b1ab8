import { execFileSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import type { generate } from '@gaur/core'
import { buildSync } from 'esbuild'
import { root, scratchFolder } from '../support/tools.js'

/** Programs written against this commit must keep working. */
const RELEASE = 'ef8102a'

const SCALE = Number(process.env.GAUR_RELEASE ?? 1)

/** The seed of the first case. A failure prints its own. */
export const SEED = Number(process.env.GAUR_SEED ?? 1)

/** Only there to end a hang. */
export const timeout = 300_000 * Math.max(SCALE, 1)

export const scaled = (cases: number) => Math.ceil(cases * SCALE)

/** Builds the released core from the git history, as that commit's own scripts would. */
export function buildRelease(): typeof generate {
  const folder = scratchFolder({ 'package.json': '{ "type": "module" }' })
  const archive = join(folder, 'release.tar')
  const paths = ['packages/core/src', 'scripts/embed-runtime.js']
  execFileSync('git', ['archive', '--output', archive, RELEASE, ...paths], { cwd: root })
  execFileSync('tar', ['-xf', archive], { cwd: folder })
  execFileSync(process.execPath, ['scripts/embed-runtime.js'], { cwd: folder })

  const outfile = join(folder, 'core.cjs')
  buildSync({
    entryPoints: [join(folder, 'packages/core/src/index.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    nodePaths: [join(root, 'packages/core/node_modules')],
  })
  return createRequire(import.meta.url)(outfile).generate
}
