import { StreamLanguage } from '@codemirror/language'
import { typescript } from '@codemirror/legacy-modes/mode/javascript'
import { EditorState } from '@codemirror/state'
import { tags } from '@lezer/highlight'
import type { JSX } from 'preact'
import { Editor } from '../editors/editor.js'
import { useAnswer } from '../engine/use-answer.js'
import type { GrammarViewProps } from './view.js'

const extensions = [
  StreamLanguage.define({ ...typescript, tokenTable: { property: tags.propertyName } }),
  EditorState.readOnly.of(true),
]

export function CodeView({ built }: GrammarViewProps): JSX.Element {
  const code = useAnswer(built, 'code')
  if (code === undefined) return <p class="empty">Fetching the code…</p>
  return (
    <div class="column code">
      <div class="toolbar">
        <p class="hint">
          The module that importing this grammar gives: {Math.ceil(code.length / 1000)} kB, before minifying.
        </p>
        <button onClick={() => download(code)}>Download</button>
      </div>
      <Editor key={code} label="Generated code" initialText={code} extensions={extensions} />
    </div>
  )
}

function download(code: string): void {
  const href = URL.createObjectURL(new Blob([code], { type: 'text/plain' }))
  Object.assign(document.createElement('a'), { href, download: 'grammar.tab.ts' }).click()
  URL.revokeObjectURL(href)
}
