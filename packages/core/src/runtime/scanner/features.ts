/** The part of `yyuses` that a built-in scanner chooses. Without one, all are false. */
export interface YYScannerFeatures {
  /** It can be given its text in pieces. */
  streams: boolean
  /** Its code calls `yyexpects`. */
  scannerAsks: boolean
  /** It keeps something for each input, which `yyopenText` makes. */
  opensText: boolean
  /** It may use the members that state.ts and trail.ts add to an input. */
  scannerState: boolean
  /** Its match is in a `YYLexeme`. */
  lexeme: boolean
  /** Its code calls `yymore`. */
  more: boolean
  /** Its code has a `REJECT`. */
  rejects: boolean
  /** A pattern has `^`, or its code calls `YY_AT_BOL`. */
  lineStarts: boolean
  /** An action may set `yylval` and then give no token. */
  leavesValues: boolean
  /** It builds the index of lines as it goes. */
  lineCounting: boolean
  /** Its shortcuts differ between start conditions. */
  shortcutsByCondition: boolean
  /** Its `yylloc` is kept whole, in `input.location`, and need not have a line. */
  customMatchLocations: boolean
  /** That is because it gives `yylloc` members besides its ends. */
  locationMembers: boolean
  /** It has an `<<EOF>>` action. */
  endRules: boolean
  /** An `<<EOF>>` action may end without a token, and leave the scanner more to do. */
  skipsAtEnd: boolean
  /** Under `api.syntax-tree`: its tokens may depend on where they are. */
  scannerLocates: boolean
  /** It may find that it would never come to an end, and then fails the parse. */
  scannerGivesUp: boolean
  /** Its positions may have another line or file than the text's own, and so are worked out at once. */
  files: boolean
  /** That is because it calls `yyinclude`. */
  includes: boolean
}
