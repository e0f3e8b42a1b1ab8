import { readdirSync, readFileSync, realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { parseAst } from 'rolldown/parseAst'
import { expect, test } from 'vitest'
import { SourceFile } from '../../packages/core/src/diagnostics/source-file.js'
import {
  declaredNames,
  exportedNames,
  importSpecifiers,
  isAssigned,
  readCode,
  namesIn,
  checkSyntax,
} from '../../packages/core/src/syntax/code/index.js'
import { Diagnostics } from '../../packages/core/src/diagnostics/diagnostics.js'
import { root } from '../support/tools.js'

const packageFolder = (name) => realpathSync(dirname(createRequire(import.meta.url).resolve(`${name}/package.json`)))

function filesUnder(folder, pattern) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && pattern.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name))
}

/** The names that a pattern or an assignment's target binds. */
function targetsOf(node) {
  if (!node) return []
  if (node.type === 'Identifier') return [node]
  if (node.type === 'ObjectPattern') return node.properties.flatMap((it) => targetsOf(it.value ?? it.argument))
  if (node.type === 'ArrayPattern') return node.elements.flatMap(targetsOf)
  if (node.type === 'AssignmentPattern') return targetsOf(node.left)
  if (node.type === 'RestElement') return targetsOf(node.argument)
  return /^(TSNonNull|TSAs|Parenthesized)Expression$/.test(node.type) ? targetsOf(node.expression) : []
}

function namesOf(node) {
  if (node.type === 'ImportDeclaration') return node.specifiers.map(({ local }) => local.name)
  if (node.declarations) return node.declarations.flatMap(({ id }) => targetsOf(id).map(({ name }) => name))
  if (node.declaration) return node.declaration.type.endsWith('Expression') ? [] : namesOf(node.declaration)
  return node.id?.name && node.kind !== 'global' ? [node.id.name] : []
}

function exportsOf(node) {
  if (node.type === 'ExportDefaultDeclaration') return ['default']
  if (!/^Export(Named|All)/.test(node.type)) return []
  const listed = [node, ...(node.specifiers ?? [])].flatMap(({ exported }) => exported?.name ?? exported?.value ?? [])
  return [...listed, ...namesOf(node)]
}

/** What oxc's syntax tree says about each thing that the reader decides, from Babel's. */
function askOxc(text, lang) {
  const program = parseAst(text, { lang, preserveParens: true })
  const facts = { regexps: [], imports: [], assigned: [], read: [], variables: [], properties: [] }
  const pending = [[program, undefined, '']]
  for (const [node, parent, key] of pending) {
    if (node.regex) facts.regexps.push(node.start)
    if (key === 'source' && (typeof node.value === 'string' || node.expressions?.length === 0))
      facts.imports.push(node.start)
    if (/^(AssignmentExpression|UpdateExpression|ForOfStatement|ForInStatement)$/.test(node.type)) {
      facts.assigned.push(...targetsOf(node.left ?? node.argument).map(({ start }) => start))
    }
    if (node.type === 'Identifier') {
      const isKey = (key === 'key' || key === 'property') && !parent.computed && !parent.shorthand
      const isRead = /^(arguments|callee|object|test|right|init)$/.test(key) && parent.type !== 'TSQualifiedName'
      if (
        key === 'label' ||
        (isKey && /^(Property|MemberExpression|MethodDefinition|PropertyDefinition)$/.test(parent.type))
      )
        facts.properties.push(node.start)
      if (isRead) facts.read.push(node.start)
      if (isRead || key === 'value' || key === 'typeName') facts.variables.push(node.start)
    }
    for (const [childKey, value] of Object.entries(node)) {
      for (const child of [value].flat()) if (child?.type) pending.push([child, node, childKey])
    }
  }
  return { ...facts, declared: program.body.flatMap(namesOf), exported: program.body.flatMap(exportsOf) }
}

function disagreements(path) {
  const text = readFileSync(path, 'utf8').replace(/^#!.*/, '')
  const file = new SourceFile(path, text)
  const facts = askOxc(text, /\.d\.[cm]?ts$/.test(path) ? 'dts' : path.endsWith('ts') ? 'ts' : 'js')
  const code = readCode(file.span(0, text.length))
  const { usesByOffset, uses, bindings } = namesIn(code)
  const variables = new Set([...uses, ...bindings].map(({ start }) => start))
  const found = []
  const show = (it) =>
    typeof it === 'string'
      ? it
      : `${file.position(it).line}: ${text.slice(Math.max(it - 30, 0), it)}‸${text.slice(it, it + 30)}`
  const each = (what, list, holds) =>
    found.push(
      ...list
        .filter((it) => !holds(it))
        .slice(0, 3)
        .map((it) => `${path} ${what} ${show(it)}`),
    )
  const same = (what, expected, actual) => {
    const [wanted, got] = [new Set(expected), new Set(actual)]
    each(`missed ${what}`, [...wanted], (it) => got.has(it))
    each(`false ${what}`, [...got], (it) => wanted.has(it))
  }
  const starts = (tokens) => tokens.map(({ start }) => start)
  same('regexp', facts.regexps, starts(code.tokens.filter(({ kind }) => kind === 'regexp')))
  same('import', facts.imports, starts(importSpecifiers(code)))
  same('declaration', facts.declared, declaredNames(code))
  same('export', facts.exported, exportedNames(code).keys())
  each('missed assignment', facts.assigned, (start) => isAssigned(usesByOffset.get(start).node))
  each('false assignment', facts.read, (start) => !isAssigned(usesByOffset.get(start).node))
  each('missed variable', facts.variables, (start) => variables.has(start))
  each('false variable', facts.properties, (start) => !variables.has(start))
  const diagnostics = new Diagnostics()
  checkSyntax(code, 'module', 200, diagnostics)
  each(
    'refused',
    diagnostics.list.map(({ location }) => location.start.offset),
    () => false,
  )
  return found
}

test.each([
  ['our own source', () => filesUnder(join(root, 'packages/core/src'), /\.ts$/)],
  ["Chevrotain's TypeScript", () => filesUnder(join(root, 'tests/node_modules/chevrotain/src'), /\.ts$/)],
  ["Peggy's JavaScript, some of it minified", () => filesUnder(packageFolder('peggy'), /\.js$/)],
])('the reader of host code agrees with oxc on %s', (_, list) => {
  const files = list()
  expect(files.length).toBeGreaterThan(10)
  expect(files.flatMap(disagreements)).toEqual([])
})
