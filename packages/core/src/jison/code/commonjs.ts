// Jison's output is a CommonJS module. In an ES module, `require('…')` becomes an import, and
// `module` and `exports` become objects of the module's own, from which it takes its exports.
import type { Node } from '@babel/types'
import { words } from '../../common/words.js'
import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { Span } from '../../diagnostics/source-file.js'
import {
  ancestorsOf,
  isAssigned,
  isFunction,
  memberOf,
  parentOf,
  rangeOf,
  replace,
  returnsIn,
  spanIn,
  stringValue,
  wrapped,
  type Code,
  type Edit,
  type Use,
} from '../../syntax/code/index.js'

/** A `require('…')` that has become an import, bound to `name`. */
export interface RequiredModule {
  readonly name: string
  readonly specifier: string
  readonly span: Span
}

/** What the code does with `exports` and `module`. */
export interface CommonJsExports {
  /** The `a` of each `exports.a = …` and `module.exports.a = …`. */
  readonly names: Set<string>
  /** It assigns to `module.exports`. */
  isReplaced: boolean
  /** It needs the module's own stand-ins for the two. */
  isEmulated: boolean
}

export const COMMONJS_NAMES = words('require module exports __dirname __filename')

const BRANCHES = /^(?:(?:If|Switch|Try)Statement|(?:Conditional|Logical)Expression)$/

export class CommonJs {
  readonly required = new Map<string, RequiredModule>()
  readonly exports: CommonJsExports = { names: new Set(), isReplaced: false, isEmulated: false }
  readonly #isReal: boolean
  readonly #diagnostics: Diagnostics

  /** With `isReal`, the module will not stay an ES module, and the code is left as it stands. */
  constructor(isReal: boolean, diagnostics: Diagnostics) {
    this.#isReal = isReal
    this.#diagnostics = diagnostics
  }

  /** `globals` are the code's uses of names that nothing declares. */
  edits(code: Code, globals: readonly Use[]): Edit[] {
    const uses = globals.filter(({ name }) => COMMONJS_NAMES.has(name))
    if (this.#isReal) {
      for (const use of uses) this.#noteExport(use)
      return []
    }
    // Code that tests `typeof module` or the like can do without CommonJS. So a use that such a
    // test may skip is left as it is.
    const asks = uses.some(({ node }) => isTypeTested(node))
    const mayReturn = asks && returnsIn(code).length > 0
    const isGuarded = ({ node }: Use): boolean => {
      return asks && (mayReturn || isTypeTested(node) || isConditional(node))
    }
    return uses.flatMap((use) => (isGuarded(use) ? [] : this.#standIn(code, use)))
  }

  #standIn(code: Code, use: Use): Edit[] {
    const { name, node } = use
    if (name === 'require') return this.#require(code, use)
    if (name.startsWith('__')) {
      return this.#refuse(code, use, `an ES module has no '${name}'`, "'import.meta.url'")
    }
    this.#noteExport(use)
    this.exports.isEmulated = true
    return [replace(node, name === 'module' ? 'yyjisonModule' : 'yyjisonExports')]
  }

  #noteExport({ name, node }: Use): void {
    let object: Node | undefined = name === 'exports' ? node : undefined
    const ofModule = name === 'module' ? memberOf(node) : undefined
    if (ofModule?.name === 'exports') {
      object = ofModule.node
      this.exports.isReplaced ||= isAssigned(object)
    }
    const member = object && memberOf(object)
    if (member && isAssigned(member.node)) this.exports.names.add(member.name)
  }

  #require(code: Code, use: Use): Edit[] {
    // `require.main === module` asks whether the parser is run as a program.
    const member = memberOf(use.node)
    if (member?.name === 'main' && !isAssigned(member.node)) return [replace(member.node, 'void 0')]

    const call = parentOf(use.node)
    const isCall = call?.type === 'CallExpression' || call?.type === 'NewExpression'
    const operands = isCall && call.callee === use.node ? call.arguments : []
    const specifier = operands.length === 1 ? stringValue(operands[0]) : undefined
    if (specifier === undefined) {
      const message = "in an ES module, 'require' works only on a plain string"
      return this.#refuse(code, use, message, "'import'")
    }
    const name = this.required.get(specifier)?.name ?? `yyjisonRequired${this.required.size}`
    this.required.set(specifier, { name, specifier, span: spanIn(code, rangeOf(operands[0])) })
    return [replace(use.node, 'yyjisonRequire'), replace(operands[0], name)]
  }

  #refuse(code: Code, use: Use, message: string, substitute: string): Edit[] {
    const guard = `typeof ${use.name} !== 'undefined'`
    const advice = `use ${substitute}, guard this with ${guard}, or build with --module-type=commonjs`
    this.#diagnostics.error(spanIn(code, use), message, { notes: [{ message: advice }] })
    return []
  }
}

function isTypeTested(node: Node): boolean {
  const above = parentOf(wrapped(node))
  return above?.type === 'UnaryExpression' && above.operator === 'typeof'
}

/** Whether the code can run to its end and not come to the node. */
function isConditional(node: Node): boolean {
  for (const above of ancestorsOf(node)) {
    if (BRANCHES.test(above.type) || isFunction(above)) return true
  }
  return false
}
