import { countConflicts } from '../../automaton/conflicts.js'
import { escapeMarkup } from '../escape.js'
import { RAILROAD_CSS } from '../railroad/index.js'
import type { Report } from '../report.js'
import { conflictSection } from './conflict-section.js'
import { grammarSection, tokenSection } from './grammar-sections.js'
import { stateSection } from './state-section.js'
import { PAGE_CSS } from './style.js'

const METHODS = { lalr: 'LALR(1)', ielr: 'IELR(1)', 'canonical-lr': 'LR(1)' }

/** One page that runs no script and fetches nothing. */
export function* htmlReport(report: Report): Generator<string> {
  const title = escapeMarkup(report.grammar.file.name)
  const sections = ['Grammar', 'Tokens', 'States']
  if (report.conflictsByState.size > 0) sections.unshift('Conflicts')
  const links = sections.map((name) => `<a href="#${name.toLowerCase()}">${name}</a>`)
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}: grammar report</title>
<style>${PAGE_CSS}${RAILROAD_CSS}</style>
</head>
<body>
<nav><h1>${title}</h1>${links.join('')}</nav>
<main>`
  yield summary(report)
  yield* conflictSection(report)
  yield* grammarSection(report)
  yield tokenSection(report)
  yield* stateSection(report)
  yield '</main>\n</body>\n</html>'
}

function summary({ automaton, grammar }: Report): string {
  const { shiftReduce, reduceReduce } = countConflicts(automaton.conflicts)
  const tile = (label: string, value: string | number, alarm = false): string =>
    `<div${alarm ? ' class="alarm"' : ''}><dt>${label}</dt><dd>${value}</dd></div>`
  const tiles = [
    tile(grammar.settings.glr ? 'GLR parser on' : 'Parser', METHODS[grammar.settings.lrType]),
    tile('Rules', grammar.rules.length - grammar.starts.length),
    tile('States', automaton.states.length),
    tile('Shift/reduce conflicts', shiftReduce, shiftReduce > 0),
    tile('Reduce/reduce conflicts', reduceReduce, reduceReduce > 0),
  ]
  return `<dl>${tiles.join('')}</dl>`
}
