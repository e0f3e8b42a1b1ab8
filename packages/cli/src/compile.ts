import { statSync } from 'node:fs'
import { dirname, relative } from 'node:path'
import { type GeneratedFile, generateFile, readSource } from '#shared'
import type { ModuleType } from './arguments/keywords.js'
import type { Request } from './arguments/request.js'
import { attempt } from './failure.js'

/** The files named on the command line. Only a Jison grammar may have its scanner named there. */
export interface Sources {
  readonly grammar: string
  readonly scanner?: string
}

/** Reads the grammar and hands it to the core, with the options put in the core's terms. */
export function compile(request: Request, { grammar, scanner }: Sources, moduleType?: ModuleType): GeneratedFile {
  const source = attempt(grammar, 'read', () => readSource(grammar))
  // While the last file that it examined is a pipe, Node 20 stops following links when it resolves a module, and so
  // misses the packages that pnpm links. Examining a folder puts that right.
  statSync('/')
  // The grammar names its scanner from its own folder.
  const scannerDefinition = scanner === undefined ? [] : [`api.scanner=${relative(dirname(grammar), scanner)}`]
  return generateFile(source, {
    filename: grammar,
    dialect: request.dialect,
    moduleType,
    warnings: request.warnings,
    define: request.define,
    forceDefine: [...request.forceDefine, ...scannerDefinition],
    directives: [...request.directives].map(([name, value]) =>
      value === true ? name : `${name} ${JSON.stringify(value)}`,
    ),
  })
}
