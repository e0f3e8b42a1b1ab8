// An ES module in the two older forms. In both, its code goes into a function, so that what it declares can hide
// neither `require` and `exports` from the code around it, nor anything from other scripts.
import type { Diagnostic } from '@gaur/core'
import { composeMaps, type JavaScript } from '../compile/source-maps.js'
import { locateSyntaxErrors } from '../compile/syntax-errors.js'
import { member, ModuleSyntax, type Export, type Import, type Range } from './module-syntax.js'

/** `output` is `undefined` exactly when there are errors. */
export interface Converted {
  readonly output: JavaScript | undefined
  readonly errors: readonly Diagnostic[]
}

interface Style {
  /** Jison's own output is not in strict mode, so its grammars may count on that. */
  readonly isJison?: boolean
}

interface CommonJsStyle extends Style {
  /** Jest cannot run `import()` unless Node is given a flag. */
  readonly requireOnly?: boolean
}

const AS_NAMESPACE = `function yyasNamespace(found) {
\treturn found?.__esModule ? found : { ...found, default: found };
}`

const EXPORT_ALL = `function yyexportAll(from) {
\tfor (const name of Object.keys(from)) {
\t\tif (name === "default" || Object.hasOwn(exports, name)) continue;
\t\tObject.defineProperty(exports, name, { enumerable: true, get: () => from[name] });
\t}
}`

const IMPORT_META = `const yyimportMeta = {
\turl: require("node:url").pathToFileURL(__filename).href,
\tfilename: __filename,
\tdirname: __dirname
};`

const IMPORT_LATER = 'const yyimportLater = async (specifier) => yyasNamespace(require(specifier));'

export function toCommonJs(module: JavaScript, { isJison, requireOnly }: CommonJsStyle = {}): Converted {
  const syntax = readSyntax(module)
  if ('errors' in syntax) return syntax
  const { imports, importMetas, body } = syntax
  const errors = refuse(module, syntax.topLevelAwaits, "CommonJS has no 'await' outside a function")
  if (errors.length > 0) return { output: undefined, errors }

  const lateImports = requireOnly ? syntax.dynamicImports : []
  for (const { start, end } of lateImports) body.update(start, end, 'yyimportLater')
  for (const { start, end } of importMetas) body.update(start, end, 'yyimportMeta')
  const stars = imports.filter(({ exportsAll }) => exportsAll)
  const before = [
    !isJison && '"use strict";',
    'Object.defineProperty(exports, "__esModule", { value: true });',
    (lateImports.length > 0 || imports.some(({ namespace }) => namespace)) && AS_NAMESPACE,
    stars.length > 0 && EXPORT_ALL,
    lateImports.length > 0 && IMPORT_LATER,
    importMetas.length > 0 && IMPORT_META,
    ...imports.flatMap(writeRequire),
    'const yyexports = (function () {',
  ]
  const after = [
    '})();',
    ...syntax.exports.map(writeExport),
    ...stars.map(({ variable }) => `yyexportAll(${variable});`),
  ]
  return wrap(module, syntax, before, after)
}

/** The script's one variable holds the exports. For a Jison grammar it is the parser itself, as with Jison. */
export function toScript(module: JavaScript, variable: string, { isJison }: Style = {}): Converted {
  const syntax = readSyntax(module)
  if ('errors' in syntax) return syntax
  const errors = [
    ...refuse(module, syntax.imports, 'a plain script cannot import'),
    ...refuse(module, syntax.importMetas, "a plain script has no 'import.meta'"),
    ...refuse(module, syntax.topLevelAwaits, "a plain script has no 'await' outside a function"),
  ]
  if (errors.length > 0) return { output: undefined, errors }
  if (!isJison) return wrap(module, syntax, [`var ${variable} = (function () {`, '"use strict";'], ['})();'])
  const toParser = '({ default: parser, parse, ...others }) => Object.assign(parser, others)'
  return wrap(module, syntax, [`var ${variable} = (${toParser})((function () {`], ['})());'])
}

/** Reading the module as a whole finds a few more faults, such as the export of a name that nothing declares. */
function readSyntax(module: JavaScript): ModuleSyntax | Converted {
  try {
    return new ModuleSyntax(module.code)
  } catch (error) {
    const { message, pos } = error as SyntaxError & { pos?: number }
    if (pos === undefined) throw error
    const withoutPlace = message.replace(/ \(\d+:\d+\)$/, '')
    return { output: undefined, errors: refuse(module, [{ start: pos, end: pos }], withoutPlace) }
  }
}

function writeRequire({ specifier, variable, namespace }: Import): string[] {
  const required = `const ${variable} = require(${JSON.stringify(specifier)});`
  return namespace ? [required, `const ${namespace} = yyasNamespace(${variable});`] : [required]
}

/** Node finds the names of a CommonJS module by reading it, and knows both of these forms. */
function writeExport({ name, mayChange }: Export): string {
  const value = member('yyexports', name)
  if (!mayChange) return `${member('exports', name)} = ${value};`
  const property = `{ enumerable: true, get() { return ${value}; } }`
  return `Object.defineProperty(exports, ${JSON.stringify(name)}, ${property});`
}

/** Puts the body between the lines that open and close its function, and has it return the exports. */
function wrap(
  { map }: JavaScript,
  { body, start, exports }: ModuleSyntax,
  before: readonly (string | false | undefined)[],
  after: readonly string[],
): Converted {
  const members = exports.map(({ name, expression, mayChange }) => {
    const key = JSON.stringify(name)
    return mayChange ? `\tget ${key}() { return ${expression}; },` : `\t${key}: ${expression},`
  })
  body.appendLeft(start, `${before.filter(Boolean).join('\n')}\n`)
  body.append(['', 'return {', ...members, '};', ...after, ''].join('\n'))
  const { mappings } = body.generateMap({ hires: 'boundary' })
  return { output: { code: body.toString(), map: composeMaps([mappings], map) }, errors: [] }
}

function refuse({ code, map }: JavaScript, places: readonly Range[], message: string): Diagnostic[] {
  if (places.length === 0) return []
  const bytesBefore = (offset: number): number => Buffer.byteLength(code.slice(0, offset))
  const errors = places.map(({ start, end }) => ({
    message,
    labels: [{ start: bytesBefore(start), end: bytesBefore(end), message: null }],
    helpMessage: null,
    codeframe: null,
  }))
  return locateSyntaxErrors(errors, code, map)
}
