import { declareUserCode } from '../../emit/declarations/user-code.js'
import type { CheckedFile } from './checked-file.js'

/** Jison grammars have no types, so this is the same for all. Values are `any`, as JavaScript callers expect. */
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
export default yyparser;
`

export function declareModule({ parameters, moduleCode }: CheckedFile): string {
  const list = ['yyinput: any', ...parameters.map(({ text }) => `${text}?: any`)].join(', ')
  return `${declareUserCode(moduleCode, '')}declare function yyparse(${list}): any;\n${TYPES}`
}
