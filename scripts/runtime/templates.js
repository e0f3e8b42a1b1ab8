// Turns the runtime's declarations into the templates of packages/core/src/emit/template.ts.
import { decide, decidingFeatures, featureOf } from './decide.js'
import { breakBefore, childrenOf, descendants, fail, indentAt, isVariable, parseFile, startsLine } from './tree.js'

const OWN_NAME = /^(?:yy|YY)/
const JUMP = /^(?:Return|Throw|Break|Continue)Statement$/
const HAS_EFFECT = /Call|New|Assignment|Update|Await|Yield/

/**
 * By name, the template of each top-level declaration in `files`, which has their texts by name.
 * What is only `declare`d is the emitter's to write.
 */
export function templatesOf(files) {
  const declarations = Object.entries(files).flatMap(([file, text]) => declarationsIn(text, file))
  const numbers = new Map(declarations.flatMap(asNumber))
  const templates = new Map()
  for (const { name, node, text, documentation } of declarations) {
    if (templates.has(name)) fail(node, `${name} is declared twice`)
    const kind = numbers.has(name) ? 'number' : kindOf(node)
    const printer = new Printer(text, node, kind === 'number' ? new Map() : numbers)
    const parts = compact([documentation, ...printer.print(node, {})])
    const slot = descendants(node).find(isSlot)
    templates.set(name, { kind, parts, slotIndent: slot && indentAt(text, slot.start) })
  }
  return templates
}

function declarationsIn(text, file) {
  return parseFile(text, file).body.flatMap((statement) => {
    const node = statement.declaration ?? statement
    if (/^(?:Import|Export)/.test(node.type) || node.declare) return []
    const name = (node.declarations?.[0] ?? node).id?.name ?? fail(node, 'the top level takes only declarations')
    if (!OWN_NAME.test(name)) fail(node, `${name} could clash with a user's name; start it with yy`)
    // A `/** */` comment goes into generated modules, and a `//` one stays here.
    const comment = statement.leadingComments?.at(-1)
    const documentation = comment?.type === 'CommentBlock' ? text.slice(comment.start, statement.start) : ''
    return { name, node, text, documentation }
  })
}

/** The name and the text of its value, if the declaration is of a constant that is written as a number. */
function asNumber({ name, node, text }) {
  const value = node.kind === 'const' ? node.declarations[0].init : undefined
  const isNumber = (value?.argument ?? value)?.type === 'NumericLiteral'
  return isNumber ? [[name, text.slice(value.start, value.end)]] : []
}

function kindOf(node) {
  if (node.type === 'FunctionDeclaration') return 'function'
  return node.type.startsWith('TS') ? 'type' : 'value'
}

/**
 * Prints one declaration. A node that tests a feature is printed twice, as it is with the feature and without;
 * `known` has the features that are settled where a node stands.
 */
class Printer {
  #text
  /** The declarations of local variables that folding may leave unused. */
  #locals
  /** By name, the values of the runtime's numeric constants. */
  #numbers

  constructor(text, declaration, numbers) {
    const nodes = descendants(declaration)
    const literal = nodes.find(({ type, loc }) => type === 'TemplateElement' && loc.start.line < loc.end.line)
    if (literal) fail(literal, 'a template literal must not span lines, since folding changes their indentation')
    this.#text = text
    this.#numbers = numbers
    this.#locals = new Map(nodes.some(featureOf) ? nodes.slice(1).flatMap(asIdleLocal) : [])
  }

  print(node, known) {
    return forEachSetting(node, known, (known) => {
      const rest = decide(node, known)
      if (rest === null) fail(node, 'put this `if` on a line of its own, in a block')
      if (typeof rest === 'boolean') return [String(rest)]
      if (rest !== node) return this.#printInPlaceOf(node, rest, known)
      const losesElse = node.type === 'IfStatement' && node.alternate && decide(node.alternate, known) === null
      return this.#printRange(node, node.start, losesElse ? node.consequent.end : node.end, known)
    })
  }

  #printInPlaceOf(node, part, known) {
    const parts = part.type === 'Identifier' ? this.#printVariable(part, known) : this.print(part, known)
    return dedent(parts, this.#indentOf(part).length - this.#indentOf(node).length)
  }

  /** The text between two offsets of a node, with the children there printed in their turn. */
  #printRange(node, start, end, known) {
    const parts = []
    let done = start
    for (const child of childrenOf(node)) {
      // A shorthand property has two children in one place.
      if (child.start < done || child.end > end) continue
      const lines = this.#linesOf(child, node)
      parts.push(this.#text.slice(done, lines?.start ?? child.start))
      if (lines) parts.push(...this.#printLines(child, node, lines, known))
      else if (isVariable(child, node)) parts.push(...this.#printVariable(child, known))
      else parts.push(...this.print(child, known))
      done = lines?.end ?? child.end
    }
    return [...parts, this.#text.slice(done, end)]
  }

  #printVariable(node, known) {
    const { name } = node
    if (name === 'yyuses') fail(node, 'yyuses can only be used as in yyuses.feature')
    // As TypeScript does with a `const enum`. Some bundlers would make it a variable, which is slower.
    if (this.#numbers.has(name)) return [`${this.#numbers.get(name)} /* ${name} */`]
    const text = this.print(node, known)
    if (OWN_NAME.test(name) || [...this.#locals.values()].includes(name)) return [{ names: [name] }, ...text]
    return /^[A-Z]/.test(name) || name in globalThis ? [{ global: name }, ...text] : text
  }

  /** For a statement or member that may go: its whole lines, from the break before the comments above it. */
  #linesOf(node, parent) {
    const text = this.#text
    const isListed = [parent.body, parent.consequent, parent.properties, parent.cases, parent.params].some(
      (list) => Array.isArray(list) && list.includes(node),
    )
    const mayGo = decidingFeatures(node).length > 0 || this.#locals.has(node) || isSlot(node)
    if (!isListed || !mayGo || !startsLine(text, node.start)) return undefined
    const first = node.leadingComments?.find(({ start }) => startsLine(text, start)) ?? node
    return { start: breakBefore(text, first.start), end: text.indexOf('\n', node.end) }
  }

  #printLines(node, parent, { start, end }, known) {
    if (isSlot(node)) return [{ slot: true }]
    const comments = this.#text.slice(start, breakBefore(this.#text, node.start))
    const whole = (known) => [
      this.#text.slice(start, node.start),
      ...this.print(node, known),
      this.#text.slice(node.end, end),
    ]
    if (this.#locals.has(node)) return [{ local: this.#locals.get(node), parts: compact(whole(known)) }]

    return forEachSetting(node, known, (known) => {
      const rest = decide(node.argument ?? node, known)
      if (!rest) return []
      if (rest === node) return whole(known)
      if (node.type === 'SpreadElement') {
        return rest.type === 'ObjectExpression' ? [comments, ...this.#unwrap(node, rest, known)] : whole(known)
      }
      const last = rest.type === 'BlockStatement' ? rest.body.at(-1) : rest
      if (JUMP.test(last?.type) && (parent.body ?? parent.consequent).at(-1) !== node) {
        fail(node, 'this would leave dead code behind it; put that in an `else`')
      }
      // The comments above an `if` are about its first branch.
      return [decide(node.test, known) ? comments : '', ...this.#unwrap(node, rest, known)]
    })
  }

  /** The lines of `part` where `node` stood, without its braces unless they are the scope of something. */
  #unwrap(node, part, known) {
    const text = this.#text
    const newLine = `\n${this.#indentOf(node)}`
    const items = part.type === 'BlockStatement' ? part.body : part.properties
    if (!items || items.some(({ type }) => type.endsWith('Declaration'))) {
      const guard = '([`'.includes(text[part.start]) ? ';' : ''
      return [newLine + guard, ...this.#printInPlaceOf(node, part, known)]
    }
    if (!startsLine(text, part.end - 1)) return items.flatMap((item) => [newLine, ...this.print(item, known), ','])
    const inside = this.#printRange(part, part.start + 1, breakBefore(text, part.end - 1), known)
    return dedent(inside, this.#indentOf(items[0]).length - this.#indentOf(node).length)
  }

  #indentOf(node) {
    return indentAt(this.#text, node.start)
  }
}

/** A choice for each feature that decides the node, with what `print` gives for each setting of them. */
function forEachSetting(node, known, print) {
  const feature = decidingFeatures(node).find((name) => !(name in known))
  if (!feature) return print(known)
  const [on, off] = [true, false].map((value) => compact(forEachSetting(node, { ...known, [feature]: value }, print)))
  return JSON.stringify(on) === JSON.stringify(off) ? on : [{ feature, on, off }]
}

/** The declaration and its name, if it is of an optional parameter, or of one variable and does nothing else. */
function asIdleLocal(node) {
  if (node.type === 'Identifier' && node.optional) return [[node, node.name]]
  if (node.type !== 'VariableDeclaration' || node.declarations.length > 1) return []
  const { name } = node.declarations[0].id
  return name && !descendants(node).some(({ type }) => HAS_EFFECT.test(type)) ? [[node, name]] : []
}

/** The case that stands for those that the emitter writes. */
function isSlot(node) {
  return node.type === 'SwitchCase' && node.test?.name === 'YY_EACH_CASE'
}

function dedent(parts, width) {
  return parts.map((part) => {
    if (typeof part === 'string') return part.replaceAll(`\n${' '.repeat(width)}`, '\n')
    if (part.feature) return { ...part, on: dedent(part.on, width), off: dedent(part.off, width) }
    return part.local ? { ...part, parts: dedent(part.parts, width) } : part
  })
}

/** Joins neighbouring texts, and lists the names once. */
function compact(parts) {
  const names = [...new Set(parts.flatMap((part) => part.names ?? []))]
  const joined = []
  for (const part of parts) {
    if (part.names || part === '') continue
    if (typeof part === 'string' && typeof joined.at(-1) === 'string') joined.push(joined.pop() + part)
    else joined.push(part)
  }
  return names.length > 0 ? [{ names }, ...joined] : joined
}
