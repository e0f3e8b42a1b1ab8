// What to tell someone who brings along the command line of `jison`.

const EVERY_GRAMMAR = "Gaur's tables are LALR(1), which take every such grammar, so leave the option out"

/** For each of Jison's parser types but the default, what to do instead. */
const PARSER_TYPES: ReadonlyMap<string | undefined, string> = new Map([
  ['lr0', EVERY_GRAMMAR],
  ['slr', EVERY_GRAMMAR],
  ['lr', 'use -Dlr.type=canonical-lr, or -Dlr.type=ielr for a smaller parser'],
  ['ll', 'Gaur writes only LR parsers, so leave the option out'],
])

const NO_JSON = "Gaur does not read Jison's JSON format: write the grammar as a .jison file"

const UNKNOWN_OPTIONS: ReadonlyMap<string, string> = new Map([
  ['--outfile', "Jison's --outfile is -o or --output"],
  ['--parser-type', "Jison's --parser-type is -Dlr.type=lalr (the default), ielr or canonical-lr"],
  ['--json', NO_JSON],
  ['-j', NO_JSON],
])

/** `-p` is Jison's parser type and Bison's name prefix, so it is read without complaint, and does nothing. */
export function adviseOnParserType(namePrefix: string | undefined): string | undefined {
  const advice = PARSER_TYPES.get(namePrefix)
  return advice && `'-p ${namePrefix}' has no effect: ${advice}`
}

/** A line to add to the message about an unknown option, or nothing. */
export function adviseOnOption(name: string): string {
  const advice = UNKNOWN_OPTIONS.get(name)
  return advice ? `\n${advice}` : ''
}
