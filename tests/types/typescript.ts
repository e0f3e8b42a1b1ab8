import { spawnSync } from 'node:child_process'
import { mkdirSync, realpathSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { root, scratchFolder } from '../support/tools.js'

const inCheckout = (path) => realpathSync(join(root, path))
const compilers = { '5.9': inCheckout('tests/node_modules/typescript5'), '7.1': inCheckout('node_modules/typescript') }

export const VERSIONS = Object.keys(compilers)

/** Every check that a careful project turns on, and no globals but ECMAScript's. */
const STRICTEST = {
  target: 'es2022',
  lib: ['es2022'],
  types: [],
  module: 'nodenext',
  noEmit: true,
  strict: true,
  allowArbitraryExtensions: true,
  exactOptionalPropertyTypes: true,
  noFallthroughCasesInSwitch: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  skipDefaultLibCheck: true,
  verbatimModuleSyntax: true,
}

/** `same<A, B>(true)` compiles only if the two types are the same; `any` is the same as nothing else. */
export const SAME = `export declare function same<A, B>(
  proof: (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false): void
`

export function tsconfig(compilerOptions = {}, rest = {}) {
  return JSON.stringify({ compilerOptions: { ...STRICTEST, ...compilerOptions }, ...rest })
}

/** A project outside the checkout, with this version of TypeScript and the built `gaur` package installed. */
export function project(version, files) {
  const folder = scratchFolder({ 'package.json': '{ "type": "module" }', ...files })
  mkdirSync(join(folder, 'node_modules'), { recursive: true })
  symlinkSync(compilers[version], join(folder, 'node_modules/typescript'), 'junction')
  symlinkSync(inCheckout(''), join(folder, 'node_modules/gaur'), 'junction')
  return folder
}

/** What the project's tsc prints. It is empty exactly when tsc succeeds. */
export function tsc(folder, ...args) {
  const command = ['node_modules/typescript/bin/tsc', ...args, '--pretty', 'false']
  const { status, stdout, stderr } = spawnSync(process.execPath, command, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  })
  return stdout + stderr || (status === 0 ? '' : `exit status ${status}`)
}
