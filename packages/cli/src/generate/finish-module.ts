import { basename } from 'node:path'
import { Script } from 'node:vm'
import type { Generated } from '@gaur/core'
import { checkSyntax, importConverter, toJavaScript } from '#shared'
import { isJison, type Request } from '../arguments/request.js'
import { isDevice, realFolderOf } from '../paths.js'
import type { Module } from './move-imports.js'
import type { Plan } from './plan.js'

/**
 * The core writes an ES module in TypeScript, as if it stood beside the grammar. This gives it the language, the
 * folder and the type of module that the plan asks for. An error on the way leaves no code.
 */
export async function finishModule(generated: Generated, plan: Plan, request: Request): Promise<Generated> {
  const checked = plan.javascript ? toJavaScript(generated, plan.grammar) : checkUserCode(generated)
  if (checked.code === undefined) return checked
  const placed = await placeModule({ code: checked.code, map: checked.map }, plan, plan.parser)
  if (plan.moduleType === 'es') return { ...checked, ...placed }

  const { toCommonJs, toScript } = await importConverter()
  const module = { code: placed.code, map: placed.map! }
  const style = { isJison: isJison(request, plan.grammar) }
  const { output, errors } =
    plan.moduleType === 'js' ? toScript(module, variableOf(plan), style) : toCommonJs(module, style)
  return { ...checked, code: output?.code, map: output?.map, diagnostics: [...checked.diagnostics, ...errors] }
}

/** The text of the declaration file `path`. A script's also declares its variable. */
export async function finishDeclarations(text: string, path: string, plan: Plan, request: Request): Promise<string> {
  const { code } = await placeModule({ code: text }, plan, path)
  if (plan.moduleType !== 'js') return code
  const self = `./${basename(path).replace(/(?:\.d)?\.([cm]?)ts$/, '.$1js')}`
  const module = `typeof import(${JSON.stringify(self)})`
  const type = isJison(request, plan.grammar) ? `${module}.default & Omit<${module}, 'default'>` : module
  return `${code.trimEnd()}\ndeclare global {\n  var ${variableOf(plan)}: ${type}\n}\n`
}

/** A module has code of the user's only if its map has a segment after the first line. */
function checkUserCode(generated: Generated): Generated {
  return /;[^;]/.test(generated.map?.mappings ?? '') ? checkSyntax(generated) : generated
}

async function placeModule(module: Module, plan: Plan, output: string): Promise<Module> {
  const from = realFolderOf(plan.grammar)
  const to = realFolderOf(output)
  const mayImportRelatively = /['"`]\.\.?[/'"`]/.test(module.code)
  if (from === to || isDevice(output) || !mayImportRelatively) return module
  const { moveImports } = await import('./move-imports.js')
  const isRun = output === plan.parser && plan.javascript
  if (!isRun) return moveImports(module, from, to, 'typescript')
  return moveImports(module, from, to, plan.moduleType === 'es' ? 'es' : 'commonjs')
}

/** As Jison names it: `my-parser.tab.js` gives `myParser`, and what cannot be a variable gives `parser`. */
function variableOf({ parser }: Plan): string {
  const [stem] = basename(parser).split('.')
  const name = stem.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase())
  return isDevice(parser) || !isVariableName(name) ? 'parser' : name
}

function isVariableName(name: string): boolean {
  if (!/^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name)) return false
  try {
    // The engine knows which words are reserved. This compiles the text, and does not run it.
    return !!new Script(`'use strict'; let ${name}`)
  } catch {
    return false
  }
}
