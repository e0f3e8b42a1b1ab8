// The exports of a Jison module, with those that the grammar's code makes in CommonJS's way.
import { exportTypes, type PublicType } from '../../emit/public-types.js'
import type { Writer } from '../../emit/writer.js'
import { exportedNames } from '../../syntax/code/index.js'
import { OWN_EXPORTS } from '../code/check-code.js'
import type { CheckedFile } from './checked-file.js'

/** The same plain names as in the declarations. */
const PUBLIC_TYPES: readonly PublicType[] = [
  ['JisonParser', 'YYJisonExported'],
  ['JisonLexer', 'YYJisonTokenSource'],
  ['JisonHash', 'YYJisonHash'],
  ['JisonLocation', 'YYJisonLocation'],
]

/** What the grammar's code puts in `exports`, but for the names that are exported already. */
export function commonJsExports({ code, moduleCode }: CheckedFile): string[] {
  const exported = moduleCode.flatMap((each) => [...exportedNames(each).keys()])
  const taken = new Set([...OWN_EXPORTS, ...exported])
  return [...code.exports.names].filter((name) => !taken.has(name))
}

/** Comes before the grammar's module-level code. */
export function emitStandIns(out: Writer, { code }: CheckedFile): void {
  if (!code.exports.isEmulated) return
  out.comment("CommonJS's module and exports.")
  out.line('var yyjisonModule = yyjisonNewModule(), yyjisonExports = yyjisonModule.exports')
  out.line('const yyjisonFirstExports = yyjisonExports')
}

export function emitExports(out: Writer, file: CheckedFile): void {
  out.line("const yyjisonConstructor: YYJisonExported['Parser'] = yyjisonPrototype.Parser")
  out.line('const yyjisonInstance = new yyjisonConstructor()')
  out.line('yyjisonInstance.parser = yyjisonInstance')
  out.line('const yyjisonParseFunction = (...yyarguments) => yyjisonInstance.parse(...yyarguments)')
  out.line(exportTypes(PUBLIC_TYPES, file.moduleCode))
  out.line('export { yyjisonInstance as parser, yyjisonConstructor as Parser, yyjisonParseFunction as parse }')
  if (file.code.exports.isEmulated) emitEmulatedExports(out, file)
  else out.line('export default yyjisonInstance')
}

function emitEmulatedExports(out: Writer, file: CheckedFile): void {
  out.line('const yyjisonOwn = { parser: yyjisonInstance, Parser: yyjisonConstructor, parse: yyjisonParseFunction }')
  out.line('const yyjisonDefault: any = yyjisonFinishExports(yyjisonModule.exports, yyjisonFirstExports, yyjisonOwn)')
  for (const [index, name] of commonJsExports(file).entries()) {
    out.line(`const yyjisonExport${index} = yyjisonModule.exports?.${name}`)
    out.line(`export { yyjisonExport${index} as ${name} }`)
  }
  out.line('export default yyjisonDefault')
}
