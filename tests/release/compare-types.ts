// Whether two declaration files give the same types, whatever they call them and however they lay them out.
import ts from 'typescript5'

/** A way in which the exports of `now` break a program written against `before`, if there is one. */
export function findBreak(program: ts.Program, before: string, now: string): string | undefined {
  const checker = program.getTypeChecker()
  /** Pairs that are being compared. They count as the same meanwhile, which ends the walk of a recursive type. */
  const open: [ts.Type, ts.Type][] = []
  const show = (type: ts.Type) => checker.typeToString(type)
  const isOptional = (symbol: ts.Symbol) => (symbol.flags & ts.SymbolFlags.Optional) !== 0

  function first<T>(items: readonly T[], find: (item: T, index: number) => string | undefined) {
    for (const [index, item] of items.entries()) {
      const found = find(item, index)
      if (found) return found
    }
  }

  function inLists(olds: readonly ts.Type[], news: readonly ts.Type[], path: string) {
    if (olds.length !== news.length) return `${path} had ${olds.length} parts, and has ${news.length}`
    return first(olds, (old, index) => inTypes(old, news[index], `${path}<${index}>`))
  }

  function inTypes(old: ts.Type, current: ts.Type, path: string): string | undefined {
    if (old === current || open.some(([a, b]) => a === old && b === current)) return undefined
    open.push([old, current])
    const found = inParts(old, current, path)
    open.pop()
    return found
  }

  function inParts(old: ts.Type, current: ts.Type, path: string): string | undefined {
    const changed = () => `${path} was ${show(old)}, and is ${show(current)}`
    if (old.isUnion() && current.isUnion()) {
      const areKept = old.types.every((it) => current.types.some((other) => !inTypes(it, other, path)))
      return areKept && old.types.length === current.types.length ? undefined : changed()
    }
    if (isFromLibrary(old) || isFromLibrary(current)) {
      if (old.symbol !== current.symbol) return changed()
      const [olds, news] = [old, current].map((it) => checker.getTypeArguments(it as ts.TypeReference))
      return inLists(olds, news, path)
    }
    if (isStructure(old) && isStructure(current)) return inStructures(old, current, path)
    if (old.flags !== current.flags) return changed()
    return partsOf(old)
      ? inLists(partsOf(old)!, partsOf(current)!, path)
      : show(old) === show(current)
        ? undefined
        : changed()
  }

  function isFromLibrary({ symbol }: ts.Type): boolean {
    if (!symbol || !(symbol.flags & ts.SymbolFlags.Interface)) return false
    return program.isSourceFileDefaultLibrary(symbol.declarations![0].getSourceFile())
  }

  function isStructure({ flags }: ts.Type): boolean {
    return (flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) !== 0
  }

  /** What a generic type is made of. */
  function partsOf(type: ts.Type): ts.Type[] | undefined {
    if (type.flags & ts.TypeFlags.IndexedAccess) {
      const { objectType, indexType } = type as ts.IndexedAccessType
      return [objectType, indexType]
    }
    if (type.isTypeParameter()) return [type.getConstraint(), type.getDefault()].filter((it) => it !== undefined)
  }

  function inStructures(old: ts.Type, current: ts.Type, path: string) {
    const kinds = [ts.SignatureKind.Call, ts.SignatureKind.Construct]
    const indexes = (type: ts.Type) => checker.getIndexInfosOfType(type).flatMap((it) => [it.keyType, it.type])
    return (
      inMembers(old.getProperties(), current.getProperties(), path) ??
      inLists(indexes(old), indexes(current), `${path}[]`) ??
      first(kinds, (kind) => {
        const [olds, news] = [old, current].map((it) => checker.getSignaturesOfType(it, kind))
        if (olds.length !== news.length) return `${path} has another number of signatures`
        return first(olds, (signature, index) => inSignatures(signature, news[index], path))
      })
    )
  }

  function inMembers(olds: ts.Symbol[], news: ts.Symbol[], path: string) {
    const added = news.find((it) => !isOptional(it) && !olds.some(({ name }) => name === it.name))
    if (added) return `${path}.${added.name} is new, and not optional`
    return first(olds, (old) => {
      const current = news.find(({ name }) => name === old.name)
      if (!current) return `${path}.${old.name} is gone`
      if (isOptional(old) !== isOptional(current)) return `${path}.${old.name} has gained or lost its ?`
      return inTypes(checker.getTypeOfSymbol(old), checker.getTypeOfSymbol(current), `${path}.${old.name}`)
    })
  }

  function inSignatures(old: ts.Signature, current: ts.Signature, path: string) {
    const parameters = (it: ts.Signature) =>
      it.parameters.map((symbol, index) => {
        // Callers may pass `undefined` for one that has a default value, though its own type does not say so.
        const hasDefault = (symbol.valueDeclaration as ts.ParameterDeclaration).initializer
        return hasDefault ? it.getTypeParameterAtPosition(index) : checker.getTypeOfSymbol(symbol)
      })
    const required = (it: ts.Signature) =>
      it.declaration?.parameters.filter((node) => !checker.isOptionalParameter(node as ts.ParameterDeclaration)).length
    if (required(old) !== required(current)) return `${path} needs another number of arguments`
    return (
      inLists(parameters(old), parameters(current).slice(0, old.parameters.length), `${path}(…)`) ??
      inTypes(old.getReturnType(), current.getReturnType(), `${path}()`)
    )
  }

  /** An export may be a value, a type, or both. */
  function meaningsOf(file: string): Map<string, ts.Type> {
    const meanings = new Map<string, ts.Type>()
    const module = checker.getSymbolAtLocation(program.getSourceFile(file)!)!
    for (const exported of checker.getExportsOfModule(module)) {
      const isAlias = exported.flags & ts.SymbolFlags.Alias
      const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported
      if (symbol.flags & ts.SymbolFlags.Value) meanings.set(exported.name, checker.getTypeOfSymbol(symbol))
      if (symbol.flags & ts.SymbolFlags.Type) {
        meanings.set(`type ${exported.name}`, checker.getDeclaredTypeOfSymbol(symbol))
      }
    }
    return meanings
  }

  const meanings = meaningsOf(now)
  return first([...meaningsOf(before)], ([name, old]) => {
    const current = meanings.get(name)
    return current ? inTypes(old, current, name) : `${name} is gone`
  })
}
