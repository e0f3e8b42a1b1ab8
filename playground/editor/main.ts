import { language } from '@gaur/codemirror'
import { styleTags, tags } from '@lezer/highlight'
import { basicSetup, EditorView } from 'codemirror'
import parser from './script.y'

const doc = `# Totals, with and without tax.
let price = 40;
let total = (price + 2) * 3;

if total > 100 {
  print "large", total;
  print "with tax", total * 1.25;
} else {
  print "small", total;
}
`

/** Repair gives a program for any text, so there is always something to run. */
function run(text: string): void {
  const result = parser.tryParse(text)
  const lines: string[] = []
  if (result.ok) result.value({ names: new Map(), lines })
  document.querySelector('output')!.value = lines.join('\n')
}

// The defaults go by the tokens' names. A selector can tell a name that is being defined from one that is used.
const props = [styleTags({ 'statement/NAME': tags.definition(tags.variableName) })]

new EditorView({
  doc,
  parent: document.querySelector('#editor')!,
  extensions: [
    basicSetup,
    language(parser, { props }),
    EditorView.contentAttributes.of({ 'aria-label': 'Script' }),
    EditorView.updateListener.of(({ docChanged, state }) => docChanged && run(state.doc.toString())),
  ],
})
run(doc)
