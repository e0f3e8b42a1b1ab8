// What an identifier is, told by its place in the tree: a declaration, a use, or neither.
import type { Identifier, Node } from '@babel/types'
import { isFunction, parentOf } from './nodes.js'

/** TypeScript keeps values and types apart: `type A` does not hide `const A`. A class is both. */
export type Meaning = 'value' | 'type' | 'both'

export type BindingKind =
  | 'var'
  /** `let`, `const` and `using`. */
  | 'lexical'
  | 'function'
  | 'class'
  /** Of a function, a signature or a `catch`. */
  | 'parameter'
  | 'import'
  | 'enum'
  | 'enum member'
  | 'namespace'
  | 'type'

type Role =
  | { readonly is: 'binding'; readonly kind: BindingKind; readonly declaration: Node }
  | { readonly is: 'use'; readonly meaning: Meaning }
  /** A member, a key or a label. */
  | { readonly is: 'other' }

const OTHER: Role = { is: 'other' }
const VALUE: Role = { is: 'use', meaning: 'value' }
const TYPE: Role = { is: 'use', meaning: 'type' }
const EITHER: Role = { is: 'use', meaning: 'both' }

/** The nodes that declare their `id`. */
const DECLARATIONS: Partial<Record<Node['type'], BindingKind>> = {
  FunctionDeclaration: 'function',
  FunctionExpression: 'function',
  TSDeclareFunction: 'function',
  ClassDeclaration: 'class',
  ClassExpression: 'class',
  TSEnumDeclaration: 'enum',
  TSEnumMember: 'enum member',
  TSModuleDeclaration: 'namespace',
  TSImportEqualsDeclaration: 'import',
  TSInterfaceDeclaration: 'type',
  TSTypeAliasDeclaration: 'type',
}

export function meaningOf(kind: BindingKind): Meaning {
  switch (kind) {
    case 'type':
      return 'type'
    case 'class':
    case 'import':
    case 'enum':
    case 'namespace':
      return 'both'
    default:
      return 'value'
  }
}

export function roleOf(node: Identifier): Role {
  const parent = parentOf(node)!
  const kind = DECLARATIONS[parent.type]
  if (kind && 'id' in parent && parent.id === node) {
    return { is: 'binding', kind, declaration: parent }
  }
  if ('key' in parent && parent.key === node) {
    return 'computed' in parent && parent.computed ? VALUE : OTHER
  }
  switch (parent.type) {
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return parent.object === node || parent.computed ? VALUE : OTHER
    case 'LabeledStatement':
    case 'BreakStatement':
    case 'ContinueStatement':
    case 'MetaProperty':
    case 'PrivateName':
    case 'ExportNamespaceSpecifier':
    case 'TSNamespaceExportDeclaration':
    case 'TSNamedTupleMember':
    case 'TSImportType':
      return OTHER
    case 'ImportSpecifier':
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier':
      return parent.local === node ? { is: 'binding', kind: 'import', declaration: parent } : OTHER
    case 'ExportSpecifier': {
      const isReexport = Boolean((parentOf(parent) as { source?: Node }).source)
      return parent.local === node && !isReexport ? EITHER : OTHER
    }
    case 'TSTypeReference':
    case 'TSExpressionWithTypeArguments':
      return TYPE
    case 'TSQualifiedName':
      return parent.left === node ? roleOfQualified(parent) : OTHER
    default:
      return roleInPattern(node)
  }
}

/** The `a` of `a.b.c` in a type. */
function roleOfQualified(name: Node): Role {
  let above = parentOf(name)!
  while (above.type === 'TSQualifiedName') above = parentOf(above)!
  if (above.type === 'TSImportType') return OTHER
  return above.type === 'TSTypeQuery' ? VALUE : TYPE
}

/** A name in a pattern is declared if the pattern is a declaration's or a parameter. Else it is used. */
function roleInPattern(name: Identifier): Role {
  let pattern: Node = name
  let owner = parentOf(name)!
  while (isTargetIn(pattern, owner)) {
    pattern = owner
    owner = parentOf(owner)!
  }
  if (owner.type === 'VariableDeclarator' && owner.id === pattern) {
    const { kind } = parentOf(owner) as { kind: string }
    return { is: 'binding', kind: kind === 'var' ? 'var' : 'lexical', declaration: owner }
  }
  const isParameter = parametersOf(owner)?.includes(pattern)
  return isParameter ? { is: 'binding', kind: 'parameter', declaration: owner } : VALUE
}

function isTargetIn(node: Node, parent: Node): boolean {
  switch (parent.type) {
    case 'ArrayPattern':
    case 'ObjectPattern':
    case 'RestElement':
    case 'TSParameterProperty':
      return true
    case 'AssignmentPattern':
      return parent.left === node
    case 'ObjectProperty':
      return parent.value === node && parentOf(parent)!.type === 'ObjectPattern'
    default:
      return false
  }
}

/** The parameters of a function, a signature or a `catch`, if the node is one of those. */
export function parametersOf(node: Node): readonly Node[] | undefined {
  if (node.type === 'CatchClause') return node.param ? [node.param] : []
  if ('parameters' in node) return node.parameters
  const isOverload = node.type === 'TSDeclareFunction' || node.type === 'TSDeclareMethod'
  return (isFunction(node) || isOverload) && 'params' in node ? (node.params as Node[]) : undefined
}
