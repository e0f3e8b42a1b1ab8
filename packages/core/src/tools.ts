// All that the language server and the playground may use of the core, beyond its public interface.
// They import it as `#tools`, and the build gives them a copy, so that no package has to export it.

export * from './index.js'
export { addToGroup, groupBy } from './common/groups.js'
export { countUpTo } from './common/search.js'

// Files and problems.
export type { Fix, Note } from './diagnostics/diagnostic.js'
export { Diagnostics } from './diagnostics/diagnostics.js'
export { joinSpans, SourceFile, textOf, type Location, type Span } from './diagnostics/source-file.js'
export { folderSpecifier } from './syntax/paths.js'

// The readers, which give a partial tree for a `SourceFile` that is a draft.
export { lexerPaths } from './jison/files.js'
export { looksLikeJison } from './jison/index.js'
export { readJisonFile } from './jison/syntax/read-grammar.js'
export { readLexer } from './jison/syntax/read-lexer.js'
export { Strays } from './jison/syntax/strays.js'
export type { JisonFile, Name, Production, Term } from './jison/syntax/tree.js'
export { readGrammarFile } from './syntax/read-grammar-file.js'
export { candidatePaths } from './syntax/scanner/index.js'
export { readScannerFile } from './syntax/scanner/scanner-file.js'
export { DEFAULT_LIMITS, DEFAULT_SETTINGS, type Settings } from './syntax/settings.js'
export { elementsIn, splitAlternative } from './syntax/tree.js'
export type * from './syntax/tree.js'

// The code in a grammar, and its types.
export { linkRuntime } from './emit/link.js'
export { maskReferences } from './grammar/find-references.js'
export { collectModuleCode } from './grammar/module-code.js'
export { collectParameters } from './grammar/parameters.js'
export { unionOf } from './grammar/sugar/groups.js'
export { enclose, libraryFor, NONEMPTY, OPERATORS, type LibraryRule } from './grammar/sugar/library.js'
export { Types } from './grammar/types.js'
export { CodeCheck, isShorthand, namesIn, readCode } from './syntax/code/index.js'
export type { Code, CodeToken, Edit } from './syntax/code/index.js'
export { findC } from './syntax/code/looks-like-c.js'
export { GLOBAL_VALUES, isIdentifier, RESERVED_WORDS } from './syntax/reserved-names.js'

// The words of the language.
export { C_ONLY, JUMPS, MACROS } from './emit/parser/macros.js'
export { BUILT_IN_IDENTIFIERS } from './grammar/symbol-table.js'
export { SCANNER_NAMES } from './scanner/vocabulary.js'
export { OTHER_LANGUAGES, VARIABLES } from './syntax/define/variables.js'
export { DIRECTIVES } from './syntax/lexer/directives.js'
export { MODIFIERS } from './syntax/read-rules.js'

// The grammar and its automaton.
export type { Automaton, Conflict, StateId } from './automaton/automaton.js'
export { countConflicts, type ConflictCounts } from './automaton/conflicts.js'
export { dotOf, isAcceptRule } from './automaton/items.js'
export { END_TOKEN, ERROR_TOKEN, INVALID_TOKEN } from './grammar/grammar.js'
export type { Grammar, GrammarSymbol, Parameter, Rule, RuleId, SymbolId } from './grammar/grammar.js'

// Conflicts, and the parts of reports.
export { Adviser } from './report/conflicts/advice.js'
export { findSurprises } from './report/conflicts/expectations.js'
export { briefNotes } from './report/conflicts/notes.js'
export { describeConflict, explainConflicts, formatExample, UNREACHABLE } from './report/counterexamples/index.js'
export type { Counterexample, Derivation, Reading } from './report/counterexamples/index.js'
export { RAILROAD_CSS, railroadSvg } from './report/railroad/index.js'
export { Report } from './report/report.js'
export { reasonFor, rhsWords } from './report/spelling.js'

// The inside of a running parser, which the playground steps through.
export type { YYJisonHash, YYJisonParser } from './jison/runtime/types.js'
export type { YYInput, YYPoint } from './runtime/input.js'
export type { YYParser, YYTracer } from './runtime/parser.js'
export type { YYFileInput } from './runtime/scanner/files.js'
export type {
  YYExpectedToken,
  YYInputToken,
  YYOptions,
  YYSyntaxError,
  YYSyntaxNode,
  YYSyntaxTree,
} from './runtime/types.js'
