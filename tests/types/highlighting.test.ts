import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import oniguruma from 'vscode-oniguruma'
import textmate from 'vscode-textmate'
import { beforeAll, expect, test } from 'vitest'

const require = createRequire(import.meta.url)
const extension = new URL('../../editors/vscode/', import.meta.url)
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'))
let registry

beforeAll(async () => {
  await oniguruma.loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')))
  const { grammars } = readJson(new URL('package.json', extension)).contributes
  const paths = new Map(grammars.map(({ scopeName, path }) => [scopeName, new URL(path, extension)]))
  paths.set('source.ts', require.resolve('tm-grammars/grammars/typescript.json'))
  registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) => readJson(paths.get(scope)),
  })
})

/** In `marked`, `«text→scope»` says that the innermost scope of the text starts with `scope`. */
async function expectScopes(scopeName, marked) {
  const grammar = await registry.loadGrammar(scopeName)
  let state = textmate.INITIAL
  const actual = marked.split('\n').map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line.replace(/«|→.*?»/g, ''), state)
    state = ruleStack
    return line.replace(/«(.*?)→(.*?)»/g, (mark, text, wanted, index) => {
      const start = line.slice(0, index).replace(/«|→.*?»/g, '').length
      const covering = tokens.filter((token) => token.endIndex > start && token.startIndex < start + text.length)
      const wrong = covering.map(({ scopes }) => scopes.at(-1)).find((scope) => !scope.startsWith(wanted))
      return wrong ? `«${text}→${wrong}»` : mark
    })
  })
  expect(actual.join('\n')).toBe(marked)
}

test('a grammar', () =>
  expectScopes(
    'source.gaur',
    `%{ «import→keyword.control.import.ts» { a } from 'a' «%}→punctuation.section.embedded.end»
%{
«const→storage.type.ts» b = '«%}→string.quoted.single.ts»'
type T = number
«%}→punctuation.section.embedded.end»
%{
«let→storage.type.ts» c = 1 «%}→punctuation.section.embedded.end»
«%define→keyword.other.directive» «api.value.type→support.variable» {T}
%union { n: «number→support.type.primitive.ts»; s: string }
%lex-param {env: Env}
«%fallback→keyword.other.directive» «NAME→variable.other.constant» «"on"→string.quoted»
«%token→keyword.other.directive» <«Map→entity.name.type.ts»<string, () => «void→support.type.primitive.ts»>> «NUM→variable.other.constant» «258→constant.numeric» «"number"→string.quoted.double.gaur»
%type <'>' | T[]> «expr→variable.other.symbol» «// %% {→comment.line»
«%%→keyword.control.section»
«expr→entity.name.function»
  «:→keyword.operator.rule» «expr→variable.other.symbol»[«a→variable.parameter»] «'{'→string.quoted.single.gaur» b«*→keyword.operator.quantifier» { «$$→variable.language» = «$a→variable.language» + «$<T>2→variable.language» / «@1→variable.language».start.line }
  | «error→constant.language» { if (/[«}→constant.other.character-class»]/.test("«$1 }→string.quoted.double.ts»")) «YYERROR→keyword.control.macro» /* «$1 }→comment.block.ts» */ }
  | '-' expr «%prec→keyword.other.directive» NEG { $$ = \`«$1→string.template» \${«$2→variable.language»}\` + a.«$1→variable.other.property» + f(...«$[a.b]→variable.language») }
  | «%empty→keyword.other.directive» { const x = «$0→variable.language» «}→punctuation.section.embedded.end»
  ;
«list→entity.name.function»: «item→variable.other.symbol»;
%rule «pair→entity.name.function»(X, Y) <[X, Y]>: X Y;
«%%→keyword.control.section»
«export→keyword.control.export.ts» function «f→entity.name.function.ts»() {}`,
  ))

const scanner = String.raw`«%option→keyword.other.directive» «case-insensitive→support.variable»
%x «STRING→entity.name.type.condition»
«/* digits */→comment.block»
«DIGIT→entity.name.function»  «[0-9]→constant.other.character-class»
«%%→keyword.control.section»
%{
«let→storage.type.ts» depth = 0
%}
«[ {→constant.other.character-class»«\t→constant.character.escape»]«+→keyword.operator.quantifier»   ;
«{DIGIT}→variable.other.definition»«{1,3}→keyword.operator.quantifier»  «return→keyword.control.flow.ts» NUM
«"/* a"→string.quoted.double.gaur»   «|→keyword.operator.rule»
«\p{L}→constant.character.escape»«\ →constant.character.escape»«a→string.regexp»  {
  «const→storage.type.ts» a = '}'
  «return→keyword.control.flow.ts» a
}
(?x: a (b c) «d→string.regexp» )  «return→keyword.control.flow.ts» A
«<STRING>→entity.name.type.condition»{
  [«[:alpha:]→support.class.posix» ]  «BEGIN→entity.name.function.ts»(INITIAL)
  «<<EOF>>→constant.language»  { throw 1 }
«}→punctuation.section.scope.end»
«<*>→entity.name.type.condition»«x→string.regexp» const y = 1
«<<LITERALS>>→constant.language»  { if (!«yyexpects→support.function»(«yytext→variable.language»)) «REJECT→keyword.control.macro»; «return→keyword.control.flow.ts» A }
i  «yyinclude→support.function»('«REJECT→string.quoted»', «yyfilename→variable.language»)
«<<LITERALS>>→constant.language»`

test('a scanner', () =>
  expectScopes('source.gaur-scanner', `${scanner}\n%%\n«function→storage.type.function.ts» f() {}`))

test('a scanner inside a grammar', () =>
  expectScopes(
    'source.gaur',
    `«%lex→keyword.other.directive»\n${scanner}\n«/lex→keyword.other.directive»\n%token «A→variable.other.constant»\n%%\n«s→entity.name.function»: A`,
  ))
