import { words } from '../common/words.js'

/** What a module cannot declare. */
export const RESERVED_WORDS = words(`
  arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new
  null package private protected public return static super switch this throw true try typeof var
  void while with yield`)

/** ECMAScript's own globals. The list is fixed, so that a grammar means the same on every host. */
export const GLOBAL_VALUES = words(`
  AggregateError Array ArrayBuffer Atomics BigInt BigInt64Array BigUint64Array Boolean DataView Date
  Error EvalError FinalizationRegistry Float16Array Float32Array Float64Array Function Infinity
  Int16Array Int32Array Int8Array Intl Iterator JSON Map Math NaN Number Object Promise Proxy
  RangeError ReferenceError Reflect RegExp Set SharedArrayBuffer String Symbol SyntaxError TypeError
  URIError Uint16Array Uint32Array Uint8Array Uint8ClampedArray WeakMap WeakRef WeakSet decodeURI
  decodeURIComponent encodeURI encodeURIComponent globalThis isFinite isNaN parseFloat parseInt
  undefined`)

/** TypeScript's global types that the runtime may name. */
export const GLOBAL_TYPES = words(`
  ArrayLike AsyncIterable Generator Iterable IterableIterator Omit Partial Pick Readonly ReadonlyArray ReadonlyMap Record`)

export function isIdentifier(name: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*$/u.test(name)
}
