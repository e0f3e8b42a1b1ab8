import { yyreporter } from '../errors.js'
import { yycurrentFile, yycurrentFilename, yymarkAt, type YYMark } from './files.js'
import { yypositionInFile, type YYLexeme } from './lexeme.js'

/** `yylineno` and `yyfilename`, as things that can be assigned to. */
export function yynumbering(lexeme: YYLexeme): { line: number; filename: string | undefined } {
  const { input } = lexeme
  const file = yycurrentFile(input)
  const { marks } = file
  const here = () => lexeme.shift + input.cursor
  const addMark = (change: Partial<YYMark>): void => {
    const mark = { ...yymarkAt(file, here()), ...change, from: here() }
    while (marks.at(-1)!.from >= mark.from) marks.pop()
    marks.push(mark)
    lexeme.endAt(mark.from)
  }
  return {
    get line() {
      return yypositionInFile(lexeme, here()).line
    },
    set line(line) {
      // The number mostly comes from the text, and so is the text's fault.
      if (!Number.isSafeInteger(line)) yyreporter(input)(`${line} is no line number`)
      else addMark({ lineShift: yymarkAt(file, here()).lineShift + line - this.line })
    },
    get filename() {
      return yycurrentFilename(input)
    },
    set filename(filename) {
      addMark({ filename: filename ?? marks[0]!.filename })
    },
  }
}
