// A module that only the compiler reads: the user's code, with a function for each action whose
// parameters are its `$1` and `yytext`. Unlike the real module it needs no automaton, and can be
// written for a grammar that is half typed.
import { pathToFileURL } from 'node:url'
import { splitAlternative, type Code } from '#tools'
import { actionsOf, wordOf, type Action } from '../draft/actions.js'
import { filesOf, type Draft } from '../draft/draft.js'
import { piecesOf, type Piece } from '../draft/pieces.js'
import { parametersOf, ruleGroupsOf, lhsOf } from '../draft/rules.js'
import { symbolsOf } from '../draft/symbols.js'
import { scopeOf, typeOfElement, typeOfSymbol, unknownOperands } from '../draft/value-types.js'
import { builtInsAt } from '../manual/built-ins.js'
import { closersOf, editsOf, MASK } from './adapt-code.js'
import { globalsOf, isConstant } from './globals.js'
import { ModuleWriter, type TypesModule } from './module-writer.js'
import { variablesOf } from './variables.js'

/**
 * Beside the grammar, so that imports resolve as they will, and the same tsconfig applies. It is
 * never on disk.
 */
function modulePathOf(draft: Draft): string {
  return `${filesOf(draft)[0].name}.types.ts`
}

/** A question about one piece of code needs no other action, and is answered sooner without. */
export function writeTypesModule(draft: Draft, only?: Piece): TypesModule {
  return new TypesModuleWriter(draft, only).write()
}

class TypesModuleWriter {
  readonly #draft: Draft
  readonly #only: Piece | undefined
  readonly #out = new ModuleWriter()
  #functionCount = 0

  constructor(draft: Draft, only: Piece | undefined) {
    this.#draft = draft
    this.#only = only
  }

  write(): TypesModule {
    const out = this.#out
    const { moduleLevel } = scopeOf(this.#draft)
    out.write(globalsOf(this.#draft))
    for (const code of moduleLevel) this.#code({ code, place: 'module' }).write(';\n')
    this.#writeTypes()
    out.write('void function (')
    this.#writeParameters()
    out.write(') {\n')
    this.#writeParser()
    this.#writeScanner()
    out.write('};\nexport {}\n')
    return out.finish(pathToFileURL(modulePathOf(this.#draft)).href)
  }

  /** A grammar that drops its actions has no use for their types either. */
  #piecesAt(...places: Piece['place'][]): Piece[] {
    const { actions, foreign } = this.#draft.grammar.settings
    const isKept = ({ place }: Piece): boolean =>
      actions === 'code' || place === 'scanner' || (place === 'declaration' && !foreign)
    const isWanted = (piece: Piece): boolean => !this.#only || piece === this.#only || piece.place === 'declaration'
    return piecesOf(this.#draft).filter((piece) => places.includes(piece.place) && isKept(piece) && isWanted(piece))
  }

  #code(piece: Piece): ModuleWriter {
    return this.#out.copy(piece.code, editsOf(this.#draft, piece)).write(closersOf(piece.code))
  }

  #type(code: Code): ModuleWriter {
    return this.#code({ code, place: 'module' })
  }

  /**
   * Each type is written once as the user's, for its errors and its completions. Its other uses are
   * copies.
   */
  #writeTypes(): void {
    const out = this.#out
    const { grammar } = this.#draft
    const { types } = scopeOf(this.#draft)
    for (const body of types.union?.bodies ?? []) {
      out.write('interface YYSTYPE {')
      this.#type(body).write('}\n')
    }
    const parameters = ruleGroupsOf(this.#draft).flatMap(parametersOf)
    const names = new Set(parameters.map(({ name }) => name))
    const tags = this.#piecesAt('tag').map(({ code }) => code)
    for (const type of [...tags, grammar.valueType, grammar.settings.locationType]) {
      if (!type?.verbatim || types.isMember(type) || (types.union && tags.includes(type))) continue
      const operands = new Set(type.tokens.map(({ text }) => text).filter((text) => names.has(text)))
      // In a block of its own, where the parameters of a `%rule` can be types.
      const aliases = Array.from(operands, (name) => `type ${name} = any; `)
      out.write(`{ ${aliases.join('')}type ${MASK} = [`)
      this.#type(type).write('] }\n')
    }
  }

  /** `%lex-param {x}` with `%parse-param {x}` declares one parameter. */
  #writeParameters(): void {
    const seen = new Set<string | undefined>()
    for (const { code } of this.#piecesAt('declaration')) {
      const name = code.tokens[0]?.text
      if (code.goal !== 'parameter' || name === undefined || seen.has(name)) continue
      seen.add(name)
      this.#type(code).write(code.tokens.length === 1 ? ': any, ' : ', ')
    }
  }

  #writeParser(): void {
    this.#openScope('action')
    for (const piece of this.#piecesAt('action', 'handler')) this.#writeFunction(piece)
    if (!this.#only) this.#writeDefaultActions()
    this.#out.write('};\n')
  }

  #writeScanner(): void {
    const shared = this.#draft.scanner?.sharedCode ?? []
    this.#openScope('scanner')
    // One more function, so that this code may declare an `input` of its own.
    this.#out.write('void function () {\n')
    for (const code of shared) this.#code({ code, place: 'scanner' }).write(';\n')
    for (const piece of this.#piecesAt('scanner')) if (!shared.includes(piece.code)) this.#writeFunction(piece)
    this.#out.write('}};\n')
  }

  #openScope(place: Piece['place']): void {
    const { declaredNames, parameters } = scopeOf(this.#draft)
    const own = new Set([...declaredNames, ...parameters.map(({ name }) => name)])
    // The user's `yyerror` is the handler, and actions still call Gaur's.
    own.delete('yyerror')
    if (isConstant(this.#draft, 'REJECT')) own.add('REJECT')
    const builtIns = [...builtInsAt(place, this.#draft.dialect)].filter(([name]) => !own.has(name))
    this.#out.write(`void function (${builtIns.map(([name, { type }]) => `${name}: ${type}`).join(', ')}) {\n`)
  }

  /**
   * It is a declaration, since the compiler can be interrupted between those. The loop is for
   * `break` and `continue`, which end an action.
   */
  #writeFunction(piece: Piece): void {
    const variables = [...variablesOf(this.#draft, piece)].map(([name, type]) => `${name}: ${type}`)
    const self = this.#draft.dialect === 'jison' ? 'this: any, ' : ''
    const isValue = piece.code.goal === 'expression' || piece.code.goal === 'value'
    this.#out.write(`function ${MASK}${this.#functionCount++}(${self}${variables.join(', ')}): any { do {`)
    if (isValue) this.#out.write(`const ${MASK} = `)
    this.#code(piece).write('} while (0) }\n')
  }

  /** Where no action sets `$$`, it is `$1`, which must then have its type. */
  #writeDefaultActions(): void {
    const draft = this.#draft
    const setters = actionsOf(draft).filter(maySetResult)
    const setsResult = new Set(setters.map(({ code }) => code))
    for (const group of ruleGroupsOf(draft).filter((each) => parametersOf(each).length === 0)) {
      const result = typeOfSymbol(draft, symbolsOf(draft).get(lhsOf(group).name))
      for (const alternative of result === 'any' ? [] : group.alternatives) {
        const { body, final } = splitAlternative(alternative)
        if (final && setsResult.has(final.code)) continue
        const isLoose = body.length === 0 && result === draft.grammar.valueType?.text.trim()
        const first = body.length > 0 ? typeOfElement(draft, body[0], unknownOperands(group)) : 'undefined'
        if (first === result || first === 'any' || isLoose) continue
        this.#out.write(`void function ($$: ${result}, $1: ${first}) { `)
        this.#out.blame('$$ = $1', body[0]?.span ?? alternative.span).write(' };\n')
      }
    }
  }
}

/** Or leave the action some other way than by its end. */
function maySetResult({ code, slots }: Action): boolean {
  return code.tokens.some((token) => {
    const isResult = token.text.startsWith('$') && slots.get(wordOf(token))?.position === '$'
    return isResult || /^(?:throw|YYERROR|YYABORT|YYNOMEM|YYBACKUP)$/.test(token.text)
  })
}
