// The declaration of each statement of a module or a namespace.
import type {
  FunctionDeclaration,
  Node,
  Statement,
  TSDeclareFunction,
  TSModuleBlock,
  TSModuleDeclaration,
  VariableDeclarator,
} from '@babel/types'
import { declareClass } from './classes.js'
import { declareEnum, type Constants } from './enums.js'
import { evidentTypes, typeOfAlias } from './evident-types.js'
import { literalOf } from './literals.js'
import { declareParameters, declareResult } from './signatures.js'
import { pathOf, type Source } from './source.js'

/** Namespaces nested more deeply than this are declared empty. */
const DEEPEST_NAMESPACE = 8

export interface Declaration {
  readonly names: readonly string[]
  /** Whether it is kept even if nothing refers to it. */
  readonly isRoot: boolean
  readonly text: string
}

export interface Surroundings {
  readonly source: Source
  readonly constants: Constants
  /** How many namespaces are around the statements. */
  readonly depth: number
}

/** `start` is where the text before the first statement begins. */
export function declareStatements(
  statements: readonly Statement[],
  start: number,
  around: Surroundings,
): Declaration[] {
  const { source } = around
  const overloaded = new Set<string>()
  return statements.flatMap((statement, index) => {
    const exported = statement.type === 'ExportNamedDeclaration' ? statement.declaration : undefined
    const node = exported ?? statement
    // Overloads hide the signature of their implementation.
    if (node.type === 'TSDeclareFunction') overloaded.add(node.id!.name)
    if (node.type === 'FunctionDeclaration' && overloaded.has(node.id!.name)) return []

    const text = declareNode(node, exported ? 'export ' : '', around)
    if (text === undefined) return []
    return {
      names: namesDeclaredBy(source, node),
      isRoot: reachesOut(statement),
      text: source.documentation(statement, statements[index - 1]?.end ?? start) + text,
    }
  })
}

/** Without an `export {}`, a declaration file or a declared namespace exports all that it holds. */
export function joinDeclarations(declarations: readonly Declaration[]): string {
  if (declarations.length === 0) return ''
  const lines = declarations.map(({ text }) => `${text}\n`)
  return `${lines.join('')}export {};\n`
}

function namesDeclaredBy(source: Source, node: Node): string[] {
  if (node.type === 'ImportDeclaration') return node.specifiers.map(({ local }) => local.name)
  if (node.type === 'VariableDeclaration') {
    return node.declarations.flatMap((each) => source.namesBoundBy(each))
  }
  return 'id' in node && node.id?.type === 'Identifier' ? [node.id.name] : []
}

/** Whether a statement exports something, or adds to the globals or to another module. */
function reachesOut(statement: Statement): boolean {
  if (statement.type === 'TSImportEqualsDeclaration') return statement.isExport
  if (statement.type === 'TSModuleDeclaration') {
    return statement.kind === 'global' || statement.id.type === 'StringLiteral'
  }
  return statement.type === 'ExportNamedDeclaration' || statement.type === 'ExportAllDeclaration'
}

/** Gives nothing for a statement that only runs, nor for a default export: that is the parser. */
function declareNode(node: Node, exporting: string, around: Surroundings): string | undefined {
  const { source, constants, depth } = around
  // All that a declared namespace holds is declared already, and may not say so again.
  const declare = depth === 0 ? 'declare ' : ''
  const asWritten = (): string => exporting + source.textOf(node).replace(/^declare\s+/, declare)
  const withSemicolon = (): string => asWritten().replace(/;?$/, ';')
  const prefix = exporting + declare
  switch (node.type) {
    case 'ImportDeclaration':
    case 'TSImportEqualsDeclaration':
    case 'ExportNamedDeclaration':
    case 'ExportAllDeclaration':
    case 'TSTypeAliasDeclaration':
      return withSemicolon()
    case 'TSInterfaceDeclaration':
      return asWritten()
    case 'FunctionDeclaration':
    case 'TSDeclareFunction':
      return prefix + declareFunction(source, node)
    case 'VariableDeclaration': {
      const keyword = node.kind === 'let' || node.kind === 'var' ? node.kind : 'const'
      const isConstant = node.kind === 'const'
      const variables = node.declarations.flatMap((each) => declareVariable(source, each, isConstant))
      return variables.length === 0 ? undefined : `${prefix}${keyword} ${variables.join(', ')};`
    }
    case 'ClassDeclaration': {
      const { text, base } = declareClass(source, node)
      const declared = `${prefix}${node.abstract ? 'abstract ' : ''}${text}`
      return base ? `${declared}\n${declare}const ${base}: any;` : declared
    }
    case 'TSEnumDeclaration':
      if (node.declare) return asWritten()
      return `${prefix}${node.const ? 'const ' : ''}${declareEnum(source, node, constants)}`
    case 'TSModuleDeclaration':
      return node.declare ? asWritten() : prefix + declareNamespace(node, around)
    default:
      return undefined
  }
}

function declareFunction(source: Source, node: FunctionDeclaration | TSDeclareFunction): string {
  const typeOf = evidentTypes(source)
  const parameters = declareParameters(source, node, typeOf)
  return `function ${node.id!.name}${parameters}: ${declareResult(source, node, typeOf)};`
}

function declareVariable(source: Source, declarator: VariableDeclarator, isConstant: boolean): string[] {
  const { id, init } = declarator
  if (id.type !== 'Identifier') return source.namesBoundBy(declarator).map((name) => `${name}: any`)
  if (id.typeAnnotation) return [`${id.name}: ${source.writtenType(id.typeAnnotation)}`]
  if (!init) return [`${id.name}: any`]
  if (!isConstant) return [`${id.name}: ${evidentTypes(source)(init)}`]

  const literal = literalOf(init)
  if (literal) return [`${id.name} = ${literal.exact}`]
  if (makesSymbol(source, init)) return [`${id.name}: unique symbol`]
  return [`${id.name}: ${typeOfAlias(source, init) ?? evidentTypes(source)(init)}`]
}

/** `Symbol(…)` or `Symbol.for(…)`. */
function makesSymbol(source: Source, expression: Node): boolean {
  const path = expression.type === 'CallExpression' ? pathOf(expression.callee) : undefined
  if (path?.root.name !== 'Symbol' || source.bindingOf(path.root)) return false
  return ['', 'for'].includes(path.members.join())
}

function declareNamespace(node: TSModuleDeclaration, around: Surroundings): string {
  const { source, depth } = around
  const names = [source.textOf(node.id)]
  // Only `declare module 'name'` may lack a body.
  let body: TSModuleDeclaration | TSModuleBlock = node.body!
  while (body.type === 'TSModuleDeclaration') {
    names.push(source.textOf(body.id))
    body = body.body!
  }
  const statements = depth < DEEPEST_NAMESPACE ? body.body : []
  const members = declareStatements(statements, body.start! + 1, { ...around, depth: depth + 1 })
  return `namespace ${names.join('.')} {\n${joinDeclarations(members)}}`
}
