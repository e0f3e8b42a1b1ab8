// What module-level code takes from other modules, and gives to them.
import type { Node, Statement } from '@babel/types'
import type { Code, Range } from './code.js'
import { rangeOf, stringValue } from './nodes.js'
import { topLevelBindings } from './scopes.js'
import { treeOf } from './tree.js'

/** The names that the code exports, `default` included, and where each is written. */
export function exportedNames(code: Code): Map<string, Range> {
  const exported = new Map<string, Range>()
  const { statements } = treeOf(code)
  const bindings = topLevelBindings(code)
  let next = 0
  for (const statement of statements) {
    for (; next < bindings.length && bindings[next].start < statement.end!; next++) {
      if (exportsWhatItDeclares(statement)) exported.set(bindings[next].name, bindings[next])
    }
    if (statement.type === 'ExportDefaultDeclaration') {
      exported.set('default', defaultKeyword(code, statement))
    }
    if (statement.type !== 'ExportNamedDeclaration') continue
    for (const { exported: name } of statement.specifiers) {
      exported.set(name.type === 'Identifier' ? name.name : name.value, rangeOf(name))
    }
  }
  return exported
}

function exportsWhatItDeclares(statement: Statement): boolean {
  return statement.type === 'TSImportEqualsDeclaration'
    ? statement.isExport
    : statement.type === 'ExportNamedDeclaration'
}

function defaultKeyword({ tokens }: Code, statement: Statement): Range {
  return tokens.find(({ text, start }) => start > statement.start! && text === 'default')!
}

/** The strings that name other modules. */
export function importSpecifiers(code: Code): (Range & { readonly value: string })[] {
  return treeOf(code).nodes.flatMap((node) => {
    const specifier = specifierOf(node)
    const value = stringValue(specifier)
    return value === undefined ? [] : [{ ...rangeOf(specifier!), value }]
  })
}

function specifierOf(node: Node): Node | undefined {
  switch (node.type) {
    case 'ImportDeclaration':
    case 'ImportExpression':
    case 'ExportNamedDeclaration':
    case 'ExportAllDeclaration':
      return node.source ?? undefined
    case 'CallExpression':
      return node.callee.type === 'Import' ? node.arguments[0] : undefined
    case 'TSImportType':
      return node.argument
    case 'TSExternalModuleReference':
      return node.expression
    default:
      return undefined
  }
}
