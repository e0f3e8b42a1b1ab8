// The text of a Jison module's `.d.ts` file.
import { declareUserCode } from '../../emit/declarations/user-code.js'
import { LINTERS_OFF } from '../../emit/emitted-module.js'
import { exportTypes, type PublicType } from '../../emit/public-types.js'
import type { CheckedFile } from './checked-file.js'
import { commonJsExports } from './exports.js'

/**
 * Jison grammars have no types, so this is the same for all. Values are `any`, as JavaScript
 * callers expect.
 */
const TYPES = `interface YYLocation {
  first_line: number;
  last_line: number;
  first_column: number;
  last_column: number;
  range?: [number, number];
}
interface YYHash {
  text: string;
  token: string | number | null;
  line: number;
  loc?: YYLocation;
  expected?: string[];
  recoverable?: boolean;
  readonly at?: { line: number; column: number };
}
interface YYLexer {
  setInput(input: any, yy?: any): any;
  lex(): any;
  [member: string]: any;
}
interface YYParser {
  parse: typeof yyparse;
  parseError(message: string, hash: YYHash): unknown;
  trace(message: string): void;
  yy: any;
  lexer: YYLexer;
  parser: YYParser;
  Parser: typeof YYConstructor;
  symbols_: Record<string, number>;
  terminals_: Record<number, string>;
}
declare const YYConstructor: new () => Omit<YYParser, 'parser'>;
declare const yyparser: YYParser;
export { yyparser as parser, YYConstructor as Parser, yyparse as parse };
`

const PUBLIC_TYPES: readonly PublicType[] = [
  ['JisonParser', 'YYParser'],
  ['JisonLexer', 'YYLexer'],
  ['JisonHash', 'YYHash'],
  ['JisonLocation', 'YYLocation'],
]

export function declareModule(file: CheckedFile): string {
  const { parameters, moduleCode, code } = file
  const names = parameters.map(({ text }) => code.renaming.of(text))
  const areDistinct = new Set(['yyinput', ...names]).size > names.length
  const distinct = areDistinct ? names : names.map((_, index) => `yy${index}`)
  const list = ['yyinput: any', ...distinct.map((name) => `${name}?: any`)].join(', ')
  const user = declareUserCode(moduleCode, '')
  const types = `${TYPES}${exportTypes(PUBLIC_TYPES, moduleCode)}\n`
  const parse = `declare function yyparse(${list}): any;\n`
  return `${LINTERS_OFF}\n${user}${parse}${types}${declareExports(file)}`
}

/** The default export, and what the grammar's code puts in `exports`. */
function declareExports(file: CheckedFile): string {
  const names = commonJsExports(file)
  const { isReplaced } = file.code.exports
  if (names.length === 0 && !isReplaced) return 'export default yyparser;\n'
  const members = names.map((name) => `${name}: any;`).join(' ')
  const lines = [
    'declare const yyexported: any;',
    ...names.map((name) => `export { yyexported as ${name} };`),
    `declare const yydefault: ${isReplaced ? 'any' : `YYParser & { ${members} }`};`,
    'export default yydefault;',
  ]
  return `${lines.join('\n')}\n`
}
