import type { Grammar } from '../grammar/grammar.js'
import { declaredNames, exportedNames, treeOf, type Code } from '../syntax/code/index.js'

/** A type that importers can meet: its plain name, and the one that it has in the module. */
export type PublicType = readonly [plain: string, local: string]

const ALWAYS: readonly PublicType[] = [
  ['ParseResult', 'YYResult'],
  ['ParseOptions', 'YYOptions'],
  ['ParseErrorLike', 'YYSyntaxError'],
  ['Location', 'YYLocation'],
  ['Position', 'YYPosition'],
  ['InputToken', 'YYInputToken'],
  ['ScannedToken', 'YYOutputToken'],
  ['ExpectedToken', 'YYExpectedToken'],
]

const FOR_PUSHING: readonly PublicType[] = [
  ['PushParser', 'YYPushParser'],
  ['Chunks', 'YYChunks'],
  ['ChunkReader', 'YYChunkReader'],
]

const FOR_TREES: readonly PublicType[] = [['ParseTree', 'YYTree']]

const FOR_SYNTAX_TREES: readonly PublicType[] = [
  ['SyntaxTree', 'YYSyntaxTree'],
  ['SyntaxNode', 'YYSyntaxNode'],
  ['SymbolName', 'YYSymbolName'],
  ['TreeOptions', 'YYTreeOptions'],
]

export function publicTypes({ settings }: Grammar): PublicType[] {
  return [
    ...ALWAYS,
    ...(settings.pushPull === 'pull' ? [] : FOR_PUSHING),
    ...(settings.actions === 'tree' ? FOR_TREES : []),
    ...(settings.syntaxTree ? FOR_SYNTAX_TREES : []),
  ]
}

/**
 * The statement that exports the types. Where the user's code has a plain name, the type is
 * exported under its local one, since an importer's own declarations must be able to name it
 * somehow.
 */
export function exportTypes(types: readonly PublicType[], moduleCode: readonly Code[]): string {
  const namesOf = (code: Code): string[] => [...declaredNames(code), ...exportedNames(code).keys()]
  const taken = new Set(moduleCode.flatMap(namesOf))
  // `export *` may bring any name, and one of ours would hide it.
  const mayTakeAny = moduleCode.some((code) =>
    treeOf(code).statements.some(({ type }) => type === 'ExportAllDeclaration'),
  )
  const list = types.map(([plain, local]) => {
    const isTaken = mayTakeAny || taken.has(plain)
    return isTaken ? local : `${local} as ${plain}`
  })
  return `export type { ${list.join(', ')} };`
}
