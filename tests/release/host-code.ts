// TypeScript for the random grammars: forms that a rewrite of the user's code could get wrong.

/** Each gives `$$` the value of an expression, or something made from it. */
export const ASSIGNMENTS: ((value: string) => string)[] = [
  (value) => `$$ = ${value}`,
  (value) => `$$ = ${value} // a } in a comment, and $9\n`,
  (value) => `const made: unknown[] = ${value}; $$ = made`,
  (value) => `;[$$] = [${value}]`,
  (value) => `({ made: $$ } = { made: ${value} })`,
  (value) => `($$ as unknown) = ${value} satisfies unknown[]`,
  (value) => `$$ = null; $$ ??= ${value}`,
  (value) => `$$ = \`$1 @1 } \${JSON.stringify(${value})}\``,
  (value) => `$$ = /[}'"]\\$1/.test('$1') ? 0 : ${value}`,
  (value) => `$$ = 8 / 2 / 4 > 0 && ${value}`,
  (value) => `$$ = (<T,>(it: T): T => it)<unknown>(${value})`,
  (value) => `const set = () => { $$ = ${value}; return 1 }; set()`,
  (value) => `function make(yychar: number) { return [yychar, ${value}] }\n$$ = make(1)`,
  (value) => `var made; log.push(made); made = ${value}; $$ = made`,
  (value) => `$$ = ${value}; if (JSON.stringify($$).length % 2) return; log.push('past the return')`,
  (value) => `out: for (const it of [${value}]) { switch (1) { case 1: $$ = it; break out } }`,
  (value) => `try { throw ${value} } catch (error) { $$ = error } finally { log.push('finally') }`,
  (value) => `$$ = { $1: 1, YYERROR: 2, yytext: ${value} }.yytext`,
  (value) => `class Box { constructor(public held: unknown) {} }\n$$ = new Box(${value}).held`,
  (value) => `$$ = [...(function* () { yield ${value} })()]`,
  (value) => `for ($$ of [${value}]);`,
  (value) => `log.push($$); $$ = ${value}`,
]

/** Statements of a parser action. Each runs only while there is fuel, so that every parse ends. */
export const MACROS = [
  'yyerrok',
  'yyclearin',
  'YYERROR',
  'YYACCEPT',
  'YYABORT',
  'YYNOMEM',
  "{ yyerror('refused'); YYERROR }",
  "yyerror('noted')",
  "YYBACKUP('a', 7)",
  'log.push(YYRECOVERING(), yynerrs)',
  'log.push(yychar, yychar === YYEMPTY)',
  'yychar = YYEMPTY',
  'log.push(yylval)',
  "throw new RangeError('from an action')",
]

/** Module-level code. Some of it hides a global or a name of the parser's. */
export const MODULE_CODE = [
  'export interface Tree<T = string> { value: T; children?: Tree<T>[] }',
  "export type Sign = '+' | '-'\nexport const signs: readonly Sign[] = ['+', '-']",
  "export const limit = 10, title = 'a', sizes = [1, 2], origin = { x: 0, name: 'o' }",
  "export const modes = ['a', { b: -1 }] as const",
  'export let counter = 0, pattern = /}/g',
  'export enum Kind { A, B = 5, C, D = "d" }',
  'export function twice<T>(it: T, count = 2, ...rest: string[]): T[] { return [it, it] }',
  'export function pick(it: string): string\nexport function pick(it: number): number\nexport function pick(it: any) { return it }',
  'export const later = async (it: number): Promise<string> => `${it}`',
  'export class Scope { static count = 0; readonly kind = "scope"; constructor(public parent?: Scope) {} size(): number { return 0 } }',
  'export const table = new Map<string, number[]>(), cast = JSON.parse("[]") as number[]',
  'export namespace Space { export const depth: number = 1 }',
  'const hidden = { a: 1 }\nexport { hidden as shown }',
  'export type Location = { file: string }\nexport const nowhere: Location = { file: "" }',
  'class Token { text = "" }\nfunction parse(): void {}',
  'const Symbol = 1, Math = 2\nclass Set {}',
  'type Result = 1\ninterface Options { own: Result }\nexport const defaults: Options = { own: 1 }',
  'function input(): string { return "own" }\nexport const own: string = input()',
]

/** Scanner actions that return a token, given as an expression. */
export const TOKEN_ACTIONS: ((token: string) => string)[] = [
  (token) => `return ${token}`,
  (token) => `return ${token};`,
  (token) => `{ yylval = yytext.toUpperCase(); return ${token} }`,
  (token) => `{ yylval = [yyleng, yylineno]; return ${token} }`,
  (token) => `{ if (count++ % 2) yylval = count; return ${token} }`,
  (token) => `{ yytext = \`<\${yytext}>\`; return ${token} }`,
  (token) => `{ yylval = { yytext, at: yylloc.first_column }; return ${token} }`,
  (token) => `{ yylval = [1].map((yytext) => yytext + yyleng); return ${token} }`,
  (token) => `{ keep(); return ${token} }`,
  (token) => `{ const type = ${token}; log.push(text()); return type }`,
  (token) => `{ var seen; yylval = seen; seen = 1; return count < 0 ? YYUNDEF : ${token} }`,
  (token) => `{ yylloc.end.column += 100; return ${token} }`,
]

/** What `TOKEN_ACTIONS` need before the first rule, by the word that calls for it. */
export const PER_PARSE_CODE = {
  count: 'let count = 0',
  'keep()': 'function keep(): void { yylval = yytext + yytext }',
  'text()': 'const text = () => yytext',
}
