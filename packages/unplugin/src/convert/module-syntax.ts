// Takes `import` and `export` out of an ES module, and says what they meant. The other text stays as it is.
import { parse } from '@babel/parser'
import { analyze, type Scope, type Variable } from 'eslint-scope'
import type * as Tree from 'estree'
import MagicString from 'magic-string'

export interface Range {
  readonly start: number
  readonly end: number
}

/** A statement that loads another module. The body expects the variables that it names. */
export interface Import extends Range {
  readonly specifier: string
  /** Holds what `require` gives. */
  readonly variable: string
  /** Holds the same with a `default`, as ES modules see it. Absent if nothing needs that. */
  namespace?: string
  /** The statement is `export * from`. */
  readonly exportsAll: boolean
}

export interface Export {
  readonly name: string
  readonly expression: string
  readonly mayChange: boolean
}

const LAST_DOC_COMMENT = /\/\*\*(?:(?!\*\/)[^])*\*\/\s*$/

export class ModuleSyntax {
  readonly body: MagicString
  /** Where the first statement starts, with its comment. What comes before it is the heading. */
  readonly start: number
  readonly imports: Import[] = []
  readonly exports: Export[] = []
  readonly importMetas: Range[] = []
  /** The keyword of each `import()`. */
  readonly dynamicImports: Range[] = []
  readonly topLevelAwaits: Range[] = []

  readonly #scope: Scope
  readonly #parents = new Map<Tree.Node, Tree.Node>()
  /** For each imported name, the expression that reads it. */
  readonly #imported = new Map<string, string>()

  constructor(code: string) {
    const program = parseModule(code)
    this.body = new MagicString(code)
    this.start = code.slice(0, rangeOf(program.body[0]).start).replace(LAST_DOC_COMMENT, '').length
    const scopes = analyze(program, { ecmaVersion: 2022, sourceType: 'module' })
    this.#scope = scopes.acquire(program, true)!
    this.#visit(program, true)
    // Imports come first, since `export { name }` may stand before the import of that name.
    for (const statement of program.body) this.#takeImport(statement)
    for (const statement of program.body) this.#takeExport(statement)
  }

  #visit(node: Tree.Node, isTopLevel: boolean): void {
    const range = rangeOf(node)
    if (node.type === 'MetaProperty' && node.meta.name === 'import') this.importMetas.push(range)
    if (node.type === 'ImportExpression') {
      this.dynamicImports.push({ start: range.start, end: range.start + 'import'.length })
    }
    if (isTopLevel && awaits(node)) this.topLevelAwaits.push(range)
    for (const child of Object.values(node).flat().filter(isNode)) {
      this.#parents.set(child, node)
      this.#visit(child, isTopLevel && !node.type.includes('Function'))
    }
  }

  #takeImport(statement: Statement): void {
    if (!('source' in statement) || !statement.source) return
    const isStar = statement.type === 'ExportAllDeclaration'
    const source: Import = {
      ...rangeOf(statement),
      specifier: String(statement.source.value),
      variable: `yyimport${this.imports.length}`,
      exportsAll: isStar && !statement.exported,
    }
    this.imports.push(source)
    this.#remove(statement)

    const reexport = (name: Name, expression: string): void => {
      this.exports.push({ name: nameOf(name), expression, mayChange: true })
    }
    if (isStar) {
      if (statement.exported) reexport(statement.exported, namespaceOf(source))
      return
    }
    for (const item of statement.specifiers) {
      if (item.type === 'ExportSpecifier') reexport(item.exported, read(source, nameOf(item.local)))
      else if (item.type === 'ImportSpecifier') this.#bind(item, read(source, nameOf(item.imported)))
      else if (item.type === 'ImportDefaultSpecifier') this.#bind(item, read(source, 'default'))
      else this.#bind(item, namespaceOf(source))
    }
  }

  /** Each use reads the other module anew: it may change the value, or not have set it yet in a circle of imports. */
  #bind({ local }: { local: Tree.Identifier }, expression: string): void {
    this.#imported.set(local.name, expression)
    for (const { identifier } of this.#scope.set.get(local.name)!.references) {
      const use = identifier as Tree.Identifier
      const parent = this.#parents.get(use)!
      if (parent.type === 'ExportSpecifier') continue
      const { start, end } = rangeOf(use)
      this.body.update(start, end, spellUse(use, parent, expression))
    }
  }

  #takeExport(statement: Statement): void {
    if (statement.type === 'ExportDefaultDeclaration') return this.#takeDefault(statement)
    if (statement.type !== 'ExportNamedDeclaration' || statement.source) return
    const { declaration, specifiers } = statement
    for (const { exported, local } of specifiers) this.#export(nameOf(exported), nameOf(local))
    if (!declaration) return this.#remove(statement)
    this.body.remove(rangeOf(statement).start, rangeOf(declaration).start)
    const isDeclaredHere = ({ defs }: Variable): boolean =>
      defs.some(({ node, parent }) => node === declaration || parent === declaration)
    for (const { name } of this.#scope.variables.filter(isDeclaredHere)) this.#export(name, name)
  }

  /** A generated module's default export is always a variable. */
  #takeDefault(statement: Tree.ExportDefaultDeclaration): void {
    this.#export('default', (statement.declaration as Tree.Identifier).name)
    this.#remove(statement)
  }

  #export(name: string, local: string): void {
    const imported = this.#imported.get(local)
    const { references } = this.#scope.set.get(local)!
    const isAssigned = references.some((reference) => reference.isWrite() && !reference.init)
    this.exports.push({ name, expression: imported ?? local, mayChange: !!imported || isAssigned })
  }

  #remove(statement: Statement): void {
    const { start, end } = rangeOf(statement)
    this.body.remove(start, this.body.original[end] === '\n' ? end + 1 : end)
  }
}

type Statement = Tree.Program['body'][number]
type Name = Tree.Identifier | Tree.Literal

function parseModule(code: string): Tree.Program {
  const { program } = parse(code, {
    sourceType: 'module',
    ranges: true,
    attachComment: false,
    createImportExpressions: true,
    plugins: [['estree', { classFeatures: true }], 'decorators', 'decoratorAutoAccessors'],
  })
  return program as unknown as Tree.Program
}

function namespaceOf(source: Import): string {
  return (source.namespace ??= `${source.variable}Namespace`)
}

function read(source: Import, name: string): string {
  return member(name === 'default' ? namespaceOf(source) : source.variable, name)
}

/** `object.name`, for any name. */
export function member(object: string, name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? `${object}.${name}` : `${object}[${JSON.stringify(name)}]`
}

function spellUse(use: Tree.Identifier, parent: Tree.Node, expression: string): string {
  if (parent.type === 'Property' && parent.shorthand) return `${use.name}: ${expression}`
  const isCalled =
    (parent.type === 'CallExpression' && parent.callee === use) ||
    (parent.type === 'TaggedTemplateExpression' && parent.tag === use)
  // An imported function is called with no `this`.
  return isCalled ? `(0, ${expression})` : expression
}

function awaits(node: Tree.Node): boolean {
  if (node.type === 'ForOfStatement') return node.await
  if (node.type === 'VariableDeclaration') return node.kind === 'await using'
  return node.type === 'AwaitExpression'
}

function nameOf(name: Name): string {
  return name.type === 'Identifier' ? name.name : String(name.value)
}

function rangeOf({ range }: Tree.BaseNode): Range {
  return { start: range![0], end: range![1] }
}

function isNode(value: unknown): value is Tree.Node {
  return typeof (value as { type?: unknown } | null | undefined)?.type === 'string'
}
