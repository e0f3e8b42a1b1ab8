// What the other stages use to read, question and edit the TypeScript in a grammar.
export { checkSyntax, CodeCheck } from './check-syntax.js'
export { spanIn, type Code, type CodeToken, type Range, type Word } from './code.js'
export { redirect, replace, replaceKeyword, type Edit } from './edits.js'
export { exitsIn, isNested, mayReachEnd, neverEnds, ownStatements, returnsIn, statementOf } from './flow.js'
export { findTagEnd } from './lexemes.js'
export { exportedNames, importSpecifiers } from './modules.js'
export type { Binding, Name, Use } from './names.js'
export {
  ancestorsOf,
  callOf,
  childrenOf,
  isAssigned,
  isCall,
  isFunction,
  isInStrictCode,
  isMember,
  isMutated,
  isShorthand,
  memberOf,
  parentOf,
  rangeOf,
  sourceOf,
  startsStatement,
  stringValue,
  unwrapped,
  wrapped,
} from './nodes.js'
export { readBracedCode, readCode, readLineCode, readPrologue, syntheticCode, syntheticType } from './read-code.js'
export { declaredNames, declaresVar, freeNames, isFree, mentions, namesIn, nodeAt, topLevelBindings } from './scopes.js'
export { treeOf } from './tree.js'
