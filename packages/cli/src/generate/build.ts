import type { Diagnostic } from '@gaur/core'
import type { Request } from '../arguments/request.js'
import { compile, type Sources } from '../compile.js'
import { createPrinter, type Printer } from '../terminal/printer.js'
import { finishModule } from './finish-module.js'
import { parserFiles, reportFiles } from './output-files.js'
import { moduleTypeOf, planOutput } from './plan.js'
import { applyFixes } from './update.js'
import { writeOutputs } from './write-outputs.js'

/** `gaur FILE`. Returns the exit status. `onRead` learns of every other file that the result depends on. */
export async function build(request: Request, sources: Sources, onRead?: (paths: string[]) => void): Promise<number> {
  const printer = await createPrinter(request)
  const generated = compile(request, sources, moduleTypeOf(request, request.output))
  onRead?.([...generated.dependencies, ...generated.missing])
  const plan = planOutput(request, sources.grammar, generated.analysis.grammar?.settings.output)
  const checked = await finishModule(generated, plan, request)
  // JavaScript also depends on the tsconfig.
  onRead?.([...checked.dependencies, ...generated.missing])
  const status = checked.code === undefined ? 1 : 0
  printer.diagnostics(checked.diagnostics)

  if (request.update) {
    applyFixes(checked.diagnostics)
    return status
  }
  mentionFixes(checked.diagnostics, sources.grammar, printer)
  if (request.features.has('syntax-only')) return status

  const parser = status === 0 ? await parserFiles(checked, plan, request) : []
  writeOutputs([...reportFiles(generated.analysis, plan), ...parser], [sources.grammar, ...generated.dependencies])
  return status
}

function mentionFixes(diagnostics: readonly Diagnostic[], grammar: string, printer: Printer): void {
  if (diagnostics.some(({ fix }) => fix)) {
    printer.message(grammar, 'note', "run again with '--update' to apply the fixes")
  }
}
