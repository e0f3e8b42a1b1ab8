// The scanner under a syntax tree. The trees that come from one another by edits share it, since the user's variables
// may hold functions and objects that belong to one scanner.
import { yyopen } from '../drive.js'
import { yyuses } from '../features.js'
import type { YYPoint } from '../input.js'
import type { YYParser } from '../parser.js'
import { yyoffset } from '../positions.js'
import {
  yyreachOf,
  yyrestartScanner,
  yysameScanner,
  yysaveScanner,
  type YYRestartingInput,
  type YYScannerState,
} from '../scanner/restart.js'
import { yyhasInstances } from '../scanner/snapshot.js'
import { yyenterFirstState } from '../set-up.js'
import type { YYOptions, YYSyntaxError, YYValue } from '../types.js'
import { YY_END } from '../vocabulary.js'
import type { YYChunkError } from './chunk.js'

export interface YYSpan {
  symbol: number
  start: number
  end: number
}

export class YYReader {
  readonly input: YYParser & YYRestartingInput
  /** Where the last token ends. */
  end = 0
  /** What the scanner has reported and nobody has taken yet, and what its per-parse code did. */
  reports: YYSyntaxError[] = []
  private readonly firstReports: YYSyntaxError[]
  /** How the scanner was left after the last parse, unless it cannot be restarted. */
  private left: YYScannerState | undefined
  private isOpaque: boolean = yyuses.scannerLocates

  constructor(text: string, options: YYOptions, params: YYValue) {
    this.input = yyopen(text, { ...options, onError: (error) => this.reports.push(error) }, params)
    this.input.skips = []
    this.firstReports = [...this.reports]
    yyenterFirstState(this.input)
    // From here on, `yyexpects` may be called.
    if (yyuses.scannerAsks) this.input.markState = this.input.state
  }

  /** Scans a token. It never starts before the last one ends, whatever `unput` or an action makes of its place. */
  read(token: YYSpan): void {
    const { input } = this
    token.symbol = input.read(input)
    if (yyuses.scannerGivesUp && input.hasGivenUp) token.symbol = YY_END
    let place: { start: YYPoint; end: YYPoint } = input
    if (yyuses.customMatchLocations && input.location?.end?.offset !== undefined) place = input.location
    token.start = token.symbol === YY_END ? input.text.length : this.offsetOf(place.start, this.end)
    token.end = this.end = this.offsetOf(place.end, token.start)
    // What follows an early end is in no token, and still belongs to the tree.
    if (token.symbol === YY_END) input.reach = input.text.length
  }

  /** Takes the reports. None lies before `from`, where the token before ends, so none leaves its chunk. */
  takeReports(from: number): YYChunkError[] {
    return this.reports.splice(0).map(({ reason, location }): YYChunkError => {
      const start = this.offsetOf(location?.start, from)
      return {
        reason,
        symbol: YY_END,
        start,
        end: this.offsetOf(location?.end, start),
        expected: [],
        edits: [],
        back: 0,
      }
    })
  }

  save(): YYScannerState {
    const state = yysaveScanner(this.input)
    this.isOpaque ||= yyhasInstances(state.variables.snapshot)
    return state
  }

  /** Goes on in a part of a text. It starts with the character before `cursor`, unless that is where the text starts. */
  restart(part: string, cursor: number, isFirst: boolean, isUnfinished: boolean, state: YYScannerState): void {
    yyrestartScanner(this.input, part, cursor, state)
    Object.assign(this.input, { isUnfinished, skips: [] })
    this.reports = isFirst ? [...this.firstReports] : []
    this.end = isFirst ? 0 : cursor
  }

  /** Whether the scanner has looked past the part that it was given, and so may have gone wrong. */
  hasOverrun(): boolean {
    return this.input.isUnfinished === true && yyreachOf(this.input) > this.input.text.length
  }

  /** Lets go of the text. */
  close(): void {
    const state = this.save()
    this.left = this.isOpaque ? undefined : state
    if (this.left) this.restart('', 0, false, false, state)
  }

  /** A variable may lead to an object that the application has changed since. Restarting would undo that. */
  canRestart(): boolean {
    return this.left !== undefined && yysameScanner(this.left, yysaveScanner(this.input))
  }

  private offsetOf(point: YYPoint | undefined, least: number): number {
    const offset = point === undefined ? least : yyoffset(this.input, point)
    return offset > least ? Math.min(offset, this.input.text.length) : least
  }
}
