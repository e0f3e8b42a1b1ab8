// The oldest version of each tool that Gaur claims to work with, and one older still.
import { describe, expect, test } from 'vitest'
import { PROJECT } from '../bundlers/project.js'
import { sumGrammar } from '../cli/grammars.js'
import { manifest } from '../install/checkout.js'
import { installedProject, installTool, Project } from './project.js'

const webpackLike = (name: string, entry: string) => `import bundler from '${name}'
  import gaur from 'gaur/${entry}'
  const output = { path: process.cwd(), filename: 'out.cjs' }
  const config = { mode: 'none', target: 'node', entry: './main.js', output, plugins: [gaur()] }
  bundler(config, (error, stats) => { if (error || stats.hasErrors()) throw error ?? new Error(stats.toString()) })`

const rollupLike = (name: string) => `import { ${name} } from '${name}'
  import gaur from 'gaur/${name}'
  await (await ${name}({ input: 'main.js', plugins: [gaur()] })).write({ file: 'out.cjs', format: 'cjs' })`

/** Each builds main.js into out.cjs. */
const BUILDS = {
  '@rspack/core': webpackLike('@rspack/core', 'rspack'),
  webpack: webpackLike('webpack', 'webpack'),
  rollup: rollupLike('rollup'),
  rolldown: rollupLike('rolldown'),
  esbuild: `import { build } from 'esbuild'
    import gaur from 'gaur/esbuild'
    await build({ entryPoints: ['main.js'], bundle: true, outfile: 'out.cjs', plugins: [gaur()] })`,
  vite: `import { build } from 'vite'
    import gaur from 'gaur/vite'
    const lib = { entry: 'main.js', formats: ['cjs'], fileName: () => 'out.cjs' }
    await build({ plugins: [gaur()], build: { lib, outDir: '.', emptyOutDir: false } })`,
}

/** `>=4.2` starts at 4.2.0. */
const oldestIn = (range: string) => `${/\d[\d.]*/.exec(range)![0]}.0.0`.split('.').slice(0, 3).join('.')

test.each(Object.entries<string>(manifest('packages/unplugin').peerDependencies))(
  'the oldest %s in %s builds a parser',
  async (name, range) => {
    const files = { ...PROJECT, 'build.js': BUILDS[name] }
    const project = await installedProject({ files, packages: [`${name}@${oldestIn(range)}`] })
    // An early webpack 5 hashes with MD4.
    await project.run('node --openssl-legacy-provider build.js')
    expect(await project.run('node out.cjs')).toMatch(/^größe 42\n/)
  },
)

test('Vite 6 is told which version is needed', async () => {
  const project = await installedProject({ files: { ...PROJECT, 'build.js': BUILDS.vite }, packages: ['vite@6.4.1'] })
  await expect(project.run('node build.js')).rejects.toThrow('Gaur needs Vite 7 or later')
})

describe('Node', () => {
  const COMMANDS = ['gaur -o p.js calc.y', 'printf 1 | gaur run calc.y', 'node --import gaur/register main.js']
  const under = async (version: string) => {
    const { folder } = await installedProject({ files: PROJECT })
    return new Project(folder, [await installTool(`node@${version}`)])
  }

  test.each(manifest('.').engines.node.split('||').map(oldestIn))('%s works', async (version) => {
    const project = await under(version as string)
    expect(await project.run(COMMANDS.join(' && '))).toMatch(/^1$[^]*^größe 42$/m)
  })

  test.each(['18.20.8', '20.18.3', '22.11.0'])('%s is told which version is needed', async (version) => {
    const project = await under(version)
    const message = `Gaur needs Node 20.19, or 22.12 or later; this is Node ${version}`
    for (const command of COMMANDS) await expect(project.run(command)).rejects.toThrow(message)
  })
})

describe('gaur check', () => {
  const files = { 'right.y': sumGrammar(), 'wrong.y': sumGrammar({ action: '$3.size' }) }

  test.each(['5.0.4', '5.4.5', '5.5.4', '5.6.3'])('works with TypeScript %s', async (version) => {
    const project = await installedProject({ files, packages: [`typescript@${version}`] })
    const { output } = await project.attempt('gaur check right.y wrong.y')
    expect(output.match(/^\S+ error/gm)).toEqual(['wrong.y:12:20: error'])
  })

  test('tells TypeScript 4.9 which version is needed', async () => {
    const project = await installedProject({ files, packages: ['typescript@4.9.5'] })
    await expect(project.run('gaur check right.y')).rejects.toThrow(/needs TypeScript 5\.0 or later; .* is 4\.9\.5/)
  })
})
