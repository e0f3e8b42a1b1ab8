// Highlighting alone: the core is what reads a grammar. This has only to be quick, and right for
// what people write.
import { StreamLanguage, type StringStream } from '@codemirror/language'

interface State {
  section: 'declarations' | 'rules' | 'epilogue'
  inScanner: boolean
  /** How many braces of code are open. A `%{ %}` block is `Infinity`. */
  depth: number
  /** In a scanner: the rest of this line is an action. */
  inAction: boolean
  inComment: boolean
}

const KEYWORD =
  /^(?:as|async|await|break|case|catch|class|const|continue|default|do|else|enum|export|extends|false|finally|for|from|function|if|import|in|instanceof|interface|let|new|null|of|readonly|return|switch|this|throw|true|try|type|typeof|undefined|var|void|while|yield)\b/
const STRING = /^(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`(?:\\.|[^`\\])*`)/
const PATTERN = /^(?:\\.|"(?:\\.|[^"\\])*"|\[(?:\\.|[^\]\\])*\]|\S)+/

export const grammarLanguage = StreamLanguage.define<State>({
  startState: () => ({ section: 'declarations', inScanner: false, depth: 0, inAction: false, inComment: false }),
  languageData: { commentTokens: { line: '//', block: { open: '/*', close: '*/' } } },
  token(stream, state) {
    if (stream.sol()) state.inAction = false
    if (stream.eatSpace()) return null
    if (state.inComment || stream.match('/*')) {
      state.inComment = !stream.match(/^.*?\*\//)
      if (state.inComment) stream.skipToEnd()
      return 'comment'
    }
    if (stream.match(/^\/\/.*/)) return 'comment'
    if (state.depth > 0 || state.inAction || state.section === 'epilogue') return code(stream, state)
    if (stream.match('%{')) {
      state.depth = Infinity
      return 'keyword'
    }
    return state.inScanner ? scanner(stream, state) : grammar(stream, state)
  },
})

function grammar(stream: StringStream, state: State): string | null {
  if (stream.match('%%')) {
    state.section = state.section === 'declarations' ? 'rules' : 'epilogue'
    return 'keyword'
  }
  if (stream.match(/^%[\w?-]+/)) {
    state.inScanner = stream.current() === '%lex'
    return 'keyword'
  }
  if (stream.match(STRING) || stream.match(/^[A-Z][A-Z\d_]*\b/)) return 'string'
  if (stream.match(/^<(?:[^<>]|<[^<>]*>)*>/)) return 'typeName'
  if (stream.match(/^\d+/)) return 'number'
  const startsLine = stream.sol()
  if (stream.match(/^[\w.-]+/)) return startsLine && state.section === 'rules' ? 'heading' : 'labelName'
  if (stream.next() === '{') state.depth++
  return null
}

function scanner(stream: StringStream, state: State): string | null {
  if (stream.match('/lex')) {
    state.inScanner = false
    return 'keyword'
  }
  if (stream.match(/^%.*|^<[\w,*]+>\{|^\}\s*$/)) return 'keyword'
  state.inAction = true
  stream.match(PATTERN)
  return 'regexp'
}

function code(stream: StringStream, state: State): string | null {
  if (state.depth === Infinity && stream.match('%}')) {
    state.depth = 0
    return 'keyword'
  }
  if (stream.match(STRING)) return 'string'
  if (stream.match(/^[$@](?:\$|-?\w+)|^yy\w+|^YY\w+|^REJECT\b/)) return 'variableName.special'
  if (stream.match(KEYWORD)) return 'keyword'
  if (stream.match(/^\d[\w.]*/)) return 'number'
  if (stream.match(/^\w+/)) return null
  const character = stream.next()
  if (character === '{') state.depth++
  else if (character === '}' && state.depth > 0) state.depth--
  return null
}
