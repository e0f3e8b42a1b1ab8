import { relative, resolve } from 'node:path'
import type { SourceMap } from '@gaur/core'
import { checkSyntax } from '#shared'
import type { Request } from '../arguments/request.js'
import { compile } from '../compile.js'
import { printFailure } from '../failure.js'
import { createPrinter, type Printer } from '../terminal/printer.js'
import { runCompiler, type Module } from './compiler.js'
import { locateErrors, type Problem } from './locate.js'
import { printProblem } from './print-problem.js'
import { findProject, type Project } from './project.js'

interface MappedModule extends Module {
  readonly map: SourceMap
}

interface Group {
  readonly project: Project
  readonly members: MappedModule[]
}

/** `gaur check FILE…`: type-checks the code in grammars and their scanners, with one run of tsc for each project. */
export async function runCheck(request: Request): Promise<number> {
  const printer = await createPrinter(request)

  const grammars = new Map(request.operands.map((grammar) => [resolve(grammar), grammar]))
  const modules = [...grammars.values()].flatMap((grammar) => generateModule(request, grammar, printer) ?? [])
  let passed = modules.length === grammars.size
  for (const { project, members } of groupByProject(modules, request.project)) {
    const problems = await checkProject(project, members)
    for (const problem of problems) printProblem(problem, request, printer)
    passed &&= problems.length === 0
  }
  return passed ? 0 : 1
}

function generateModule(request: Request, grammar: string, printer: Printer): MappedModule | undefined {
  try {
    const generated = compile(request, { grammar })
    // A syntax error would keep tsc from checking any grammar, and stripping the types locates it better.
    const checked = checkSyntax(generated)
    printer.diagnostics(checked.diagnostics)
    if (generated.code?.startsWith('// @ts-nocheck')) {
      printer.message(grammar, 'note', "a Jison grammar's code is JavaScript, so only its syntax is checked")
    }
    return checked.code === undefined ? undefined : { grammar, code: generated.code!, map: generated.map! }
  } catch (error) {
    printFailure(error)
    return undefined
  }
}

function groupByProject(modules: readonly MappedModule[], chosen: string | undefined): Group[] {
  const groups = new Map<string, Group>()
  for (const module of modules) {
    const project = findProject(module.grammar, chosen)
    const key = project.tsconfig ?? project.folder
    if (!groups.has(key)) groups.set(key, { project, members: [] })
    groups.get(key)!.members.push(module)
  }
  return [...groups.values()]
}

/** Errors in the project's other source files are for `tsc` to report, unless they kept it from checking the grammars. */
async function checkProject(project: Project, modules: readonly MappedModule[]): Promise<Problem[]> {
  const { errors, typesWereChecked } = await runCompiler(project, modules)
  const located = modules.flatMap(({ grammar, code, map }) => {
    const own = errors.filter(({ file }) => file === resolve(grammar))
    // An old `lib` is a rule for the user's code. The parser's own needs ES2022 whatever the project says.
    return locateErrors(own, grammar, code, map).filter(({ frame }) => frame || !project.hasOldLibrary)
  })
  const grammars = new Set(modules.map(({ grammar }) => resolve(grammar)))
  const others = errors.filter(
    ({ file }) => !file || file.endsWith('.json') || (!typesWereChecked && !grammars.has(file)),
  )
  const nameOf = (file = project.tsconfig ?? modules[0].grammar): string => relative('.', file)
  return [...located, ...others.map((error) => ({ ...error, file: nameOf(error.file) }))]
}
