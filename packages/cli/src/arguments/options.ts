import { UsageError } from '../failure.js'
import type { OptionSyntax } from './getopt.js'
import {
  applyKeywords,
  COLOR_MODES,
  DIALECTS,
  expandWarnings,
  FEATURES,
  MODULE_TYPES,
  readKeyword,
  REPORT_PARTS,
} from './keywords.js'
import type { Request } from './request.js'

export type Command = 'generate' | 'run' | 'types' | 'check'

export interface Option extends OptionSyntax {
  readonly help: string
  apply(request: Request, value: string | undefined): void
}

interface OptionGroup {
  readonly title: string
  readonly only?: Command
  readonly options: readonly Option[]
}

/** Every option: how it is written, its line in `--help`, and what it does. */
export const OPTION_GROUPS: readonly OptionGroup[] = [
  {
    title: 'Information',
    options: [
      option('-h --help', 'print this text', (request) => (request.question = 'help')),
      option('-V --version', 'print the version', (request) => (request.question = 'version')),
      option('--print-datadir', 'print the folder in which gaur is installed', askForFolder),
      option('--print-localedir', 'the same', askForFolder),
    ],
  },
  {
    title: 'Diagnostics',
    options: [
      option('-W --warnings[=CATEGORIES]', 'turn warnings on or off, or make them errors', (request, list = 'all') => {
        for (const word of expandWarnings(list)) request.warnings.push(word)
      }),
      option(
        '-f --feature[=FEATURES]',
        'show carets, print fixes for editors, or only check',
        (request, list = 'all') => applyKeywords('--feature', list, FEATURES, request.features),
      ),
      option('--color[=WHEN]', 'color the diagnostics', (request, when = 'always') => {
        request.color = readKeyword('--color', when, COLOR_MODES)
      }),
      option('--style=FILE', 'take the colors from a CSS file', (request, file) => (request.style = file)),
    ],
  },
  {
    title: 'The parser',
    options: [
      option('-D --define=NAME[=VALUE]', 'set a %define variable', (request, text) => define(request, 'define', text!)),
      option('-F --force-define=NAME[=VALUE]', 'set one, whatever the grammar says', (request, text) =>
        define(request, 'forceDefine', text!),
      ),
      option('--dialect=NAME', 'read the grammar as bison or as jison does', (request, name) => {
        request.dialect = readKeyword('--dialect', name!, DIALECTS)
      }),
      option('-L --language=NAME', 'write typescript (the default) or javascript', directive('%language')),
      option('-S --skeleton=NAME', 'choose LR or GLR by the name of a Bison skeleton', directive('%skeleton')),
      option('-t --debug', 'build in tracing, as -Dparse.trace does', (request) =>
        define(request, 'define', 'parse.trace'),
      ),
      option('--locations', 'track locations', directive('%locations')),
      option('-k --token-table', 'export the names of the symbols', directive('%token-table')),
      option('-p --name-prefix=PREFIX', 'no effect: a module has its own names', (request, prefix) => {
        request.namePrefix = prefix
      }),
    ],
  },
  {
    title: 'Output',
    only: 'generate',
    options: [
      option('-o --output=FILE', 'name the parser; .js, .mjs or .cjs gives JavaScript', (request, file) => {
        request.output = file
      }),
      option('-m --module-type=TYPE', 'write es (the default), commonjs, or js: a plain script', (request, type) => {
        request.moduleType = readKeyword('--module-type', type!, MODULE_TYPES)
      }),
      option('-b --file-prefix=PREFIX', 'name the files PREFIX.tab.ts and so on', (request, prefix) => {
        request.filePrefix = prefix
      }),
      option('-y --yacc', 'name them y.tab.ts and so on, and turn on -Wyacc', (request) => {
        request.directives.set('%yacc', true)
        request.warnings.push('yacc')
      }),
      option('--fixed-output-files', 'an old spelling of -o y.tab.ts', (request) => (request.output = 'y.tab.ts')),
      option('-H --header --defines[=FILE]', 'write type declarations too', extraFile('header')),
      option('-d', 'the same, with no FILE', extraFile('header')),
      option('-l --no-lines', 'write no source map', directive('%no-lines')),
      option('-M --file-prefix-map=OLD=NEW', "change how the source map's paths begin", addPrefixMapping),
      option('-u --update', 'write no parser; apply the suggested fixes to FILE', (request) => (request.update = true)),
      option('--watch', 'write again when the grammar or its scanner changes', (request) => (request.watch = true)),
    ],
  },
  {
    title: 'Reports',
    only: 'generate',
    options: [
      option('-r --report=PARTS', 'describe the automaton in a text file', (request, list) =>
        applyKeywords('--report', list!, REPORT_PARTS, request.report),
      ),
      option('-v --verbose', 'the same as --report=states', (request) => request.report.add('states')),
      option('--report-file=FILE', 'name that file', (request, file) => (request.reportFile = file)),
      option('-g --graph[=FILE]', 'draw the automaton for Graphviz', extraFile('graph')),
      option('--html[=FILE]', 'describe it in a web page', extraFile('html')),
      option('-x --xml[=FILE]', 'describe it in XML', extraFile('xml')),
    ],
  },
  {
    title: 'For gaur run',
    only: 'run',
    options: [
      option('--start=SYMBOL', 'choose among several start symbols', (request, name) => (request.start = name)),
    ],
  },
  {
    title: 'For gaur check',
    only: 'check',
    options: [option('--project=TSCONFIG', 'check with this tsconfig', (request, path) => (request.project = path))],
  },
]

/** `usage` is the option as help texts write it: `-g --graph[=FILE]`. */
function option(usage: string, help: string, apply: Option['apply']): Option {
  const [, names, bracket, argument] = /^([^=[]+)(\[)?(?:=(.*))?$/.exec(usage)!
  const words = names.split(' ')
  const name = bracket ? argument.slice(0, -1) : argument
  return {
    short: words.find((word) => word.length === 2)?.[1],
    long: words.filter((word) => word.length > 2).map((word) => word.slice(2)),
    argument: name ? { name, optional: bracket !== undefined } : undefined,
    help,
    apply,
  }
}

function askForFolder(request: Request): void {
  request.question = 'folder'
}

/** The last word on a variable wins, whichever of `-D` and `-F` says it. */
function define(request: Request, list: 'define' | 'forceDefine', definition: string): void {
  const isOther = (earlier: string): boolean => earlier.split('=')[0] !== definition.split('=')[0]
  request.define = request.define.filter(isOther)
  request.forceDefine = request.forceDefine.filter(isOther)
  request[list].push(definition)
}

function directive(name: string): Option['apply'] {
  return (request, value) => request.directives.set(name, value ?? true)
}

function extraFile(kind: 'header' | 'graph' | 'html' | 'xml'): Option['apply'] {
  return (request, file) => (request[kind] = file ?? request[kind] ?? true)
}

function addPrefixMapping(request: Request, mapping = ''): void {
  const equals = mapping.indexOf('=')
  if (equals < 0) throw new UsageError(`invalid argument '${mapping}' for '--file-prefix-map': it needs OLD=NEW`)
  request.prefixMap.push({ old: mapping.slice(0, equals), replacement: mapping.slice(equals + 1) })
}
