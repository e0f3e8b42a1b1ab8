// Reads the strings that a large grammar's tables are shipped as. emit/tables/differences.ts writes
// them, and docs/architecture.md has the format. All this runs once, before the engine has
// optimised it, so it leaves what it can to built-in methods.

export type YYNumbers = Int16Array | Int32Array

/**
 * The numbers in a string. A character from "?" on holds five bits, the lowest first, plus 32 if
 * more follow. With `areSteps`, each number is a signed difference from the one before.
 */
export function yyunpack(text: string, areSteps: boolean): Int32Array {
  const numbers = new Int32Array(text.length)
  let count = 0
  for (let at = 0, bits = 0, shift = 0, sum = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 63
    bits |= (digit & 31) << shift
    shift += 5
    if (digit > 31) continue
    sum += yysigned(bits)
    numbers[count++] = areSteps ? sum : bits
    bits = shift = 0
  }
  return numbers.subarray(0, count)
}

/** 0, 1, 2, 3, 4… stand for 0, -1, 1, -2, 2… */
export function yysigned(bits: number): number {
  return (bits >> 1) ^ -(bits & 1)
}

/** Each call gives the next number of one kind. */
export type YYNumberStream = () => number

export function yynumberStream(text: string): YYNumberStream {
  const numbers = yyunpack(text, false)
  let at = 0
  return () => numbers[at++]!
}

/** The code for no action, or for an entry that a row does not take over from its model. */
export const YY_CODE_NONE = 0
/** The code for the reduction that the row names once for all its entries. */
export const YY_CODE_OWN = 1
/**
 * Four codes for an action that is told as a step from an origin: the row's own state, or the last
 * action so told that led to a reading state, led to a reducing one, or was a reduction.
 */
export const YY_CODE_NEW = 2
/** From here on, a code is a rank among the actions that the symbol has had, the latest first. */
export const YY_CODE_SEEN = 6

/** What stands for a row's own reduction until the row is put in the table. State 1 reads, so it is no action. */
export const YY_OWN_REDUCTION = -1

/** Reads the next action, which is for a state and a symbol. */
export type YYActionReader = (state: number, symbol: number) => number | undefined

export function yyactionReader(nextCode: YYNumberStream, nextStep: YYNumberStream): YYActionReader {
  const seenBySymbol: number[][] = []
  const origins = [0, 0, 0, 0]
  return (state, symbol) => {
    const code = nextCode()
    if (code === YY_CODE_NONE) return undefined
    if (code === YY_CODE_OWN) return YY_OWN_REDUCTION
    const seen = (seenBySymbol[symbol] ??= [])
    if (code > YY_CODE_SEEN) {
      seen.push(seen.splice(YY_CODE_SEEN - code - 1, 1)[0]!)
    } else if (code < YY_CODE_SEEN) {
      origins[0] = state
      seen.push((origins[code - YY_CODE_NEW]! += yysigned(nextStep())))
    }
    return seen[seen.length - 1]
  }
}

/**
 * All rows, end to end: row n has the entries from `bounds[n]` to `bounds[n + 1]`, in no order.
 * They count from 1. An object for each row would take the garbage collector as long as all the
 * rest takes.
 */
export interface YYRows {
  symbols: YYNumbers
  actions: YYNumbers
  bounds: number[]
}

/** Adds a row, and returns its number. It starts as a copy of the one that is `back` rows before it, if any. */
export function yyreadRow(
  rows: YYRows,
  state: number,
  back: number,
  nextGap: YYNumberStream,
  readAction: YYActionReader,
): number {
  const { symbols, actions, bounds } = rows
  const row = bounds.length - 1
  const begin = bounds[row]!
  let end = begin
  if (back > 0) {
    const from = bounds[row - back]!
    const to = bounds[row - back + 1]!
    symbols.copyWithin(begin, from, to)
    actions.copyWithin(begin, from, to)
    end += to - from
  }
  for (let symbol = -1, gap; (gap = nextGap()) > 0;) {
    symbol += gap
    // Where the row lacks the symbol, the search ends at this new entry.
    symbols[end] = symbol
    const at = back > 0 ? symbols.indexOf(symbol, begin) : end
    const action = readAction(state, symbol)
    if (action === undefined) {
      symbols[at] = symbols[--end]!
      actions[at] = actions[end]!
    } else {
      actions[at] = action
      if (at === end) end++
    }
  }
  bounds.push(end)
  return row
}

/** Fills the arrays of yacc's table. `gotoBase` is filled already, and `rows` has room for all rows. */
export function yyunpackRows(
  [table, check, base, defaults, gotoBase]: [YYNumbers, YYNumbers, YYNumbers, YYNumbers, YYNumbers],
  rows: YYRows,
  tokenCount: number,
  stateCount: number,
  texts: string[],
): void {
  const [nextRow, nextModel, nextGap, nextCode, nextStep, nextReduction, nextPlace] = texts.map(yynumberStream)
  const readAction = yyactionReader(nextCode!, nextStep!)
  const readReduction = yyactionReader(nextReduction!, nextStep!)
  const { symbols, actions, bounds } = rows
  const startOfRow = new Int32Array(2 * stateCount + 1)

  check.fill(-1)
  for (let state = 0, start = 0; state < stateCount; state++) {
    if (state < base.length) {
      let row = nextRow!()
      if (row === 0) {
        row = yyreadRow(rows, state, nextModel!(), nextGap!, readAction)
        startOfRow[row] = start += nextPlace!()
        yyplaceRow(table, check, start, rows, row, readReduction(state, 0) ?? 0)
      }
      base[state] = startOfRow[row]!
      defaults[state] = readReduction(state, 0) ?? 0
    }
    const gotos = nextRow!() || yyreadRow(rows, state, nextModel!(), nextGap!, readAction)
    for (let at = bounds[gotos]!; at < bounds[gotos + 1]!; at++) {
      const slot = gotoBase[symbols[at]! - tokenCount]! + state
      table[slot] = actions[at]!
      check[slot] = state
    }
  }
}

/** Puts a row of actions into the table, from `start` on. */
export function yyplaceRow(
  table: YYNumbers,
  check: YYNumbers,
  start: number,
  { symbols, actions, bounds }: YYRows,
  row: number,
  ownReduction: number,
): void {
  for (let at = bounds[row]!, end = bounds[row + 1]!; at < end; at++) {
    const token = symbols[at]!
    const action = actions[at]!
    table[start + token] = action === YY_OWN_REDUCTION ? ownReduction : action
    check[start + token] = token
  }
}
