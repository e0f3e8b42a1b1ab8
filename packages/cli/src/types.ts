import { extname } from 'node:path'
import { checkSyntax, writeDeclarations } from '#shared'
import type { Request } from './arguments/request.js'
import { compile } from './compile.js'
import { attempt, printFailure } from './failure.js'
import { createPrinter } from './terminal/printer.js'

/** `gaur types FILE…`: a grammar with an error keeps the declarations that it had, and does not hold up the others. */
export async function runTypes(request: Request): Promise<number> {
  const printer = await createPrinter(request)
  let status = 0
  for (const grammar of request.operands) {
    try {
      // Only stripping the types shows a syntax error in the user's code, which would garble the declarations.
      const { declarations, diagnostics } = checkSyntax(compile(request, { grammar }))
      printer.diagnostics(diagnostics)
      if (declarations === undefined) status = 1
      else if (extname(grammar) === '') throw new Error(`${grammar}: TypeScript imports only files with an extension`)
      else attempt(`the types of ${grammar}`, 'write', () => writeDeclarations(grammar, declarations))
    } catch (error) {
      printFailure(error)
      status = 1
    }
  }
  return status
}
