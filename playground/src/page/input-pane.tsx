import type { EditorView } from '@codemirror/view'
import type { JSX } from 'preact'
import { useCallback, useMemo } from 'preact/hooks'
import { Editor } from '../editors/editor.js'
import { InputLanguage } from '../editors/input-language.js'
import type { Engine, Parsed } from '../engine/use-engine.js'
import type { Range } from '../runner/outcome.js'
import { plural } from '../widgets/plural.js'
import { shorten } from '../widgets/text-size.js'
import type { Workspace } from '../workspace/use-workspace.js'

interface Props {
  readonly workspace: Workspace
  readonly engine: Engine
  readonly spotlight: Range | undefined
  readonly jump: Range | undefined
  readonly onPoint: (range: Range) => void
}

export function InputPane({ workspace: { sketch, edit }, engine, spotlight, jump, onPoint }: Props): JSX.Element {
  const { built, parsed } = engine
  const language = useMemo(() => new InputLanguage(), [])
  const showParse = useCallback((view: EditorView) => language.show(view, parsed), [parsed])
  return (
    <section class="pane input">
      <header>
        <h2>Input</h2>
        <p role="status" class={parsed?.value === undefined || parsed.errors.length > 0 ? 'error' : 'token'}>
          {parsed && summarize(parsed)}
        </p>
      </header>
      {built?.takes === 'token names' && (
        <p class="hint">
          This grammar has no scanner, so write token names between blanks. <code>NAME:value</code> gives one a value.
        </p>
      )}
      <Editor
        label="Input"
        initialText={sketch.input}
        extensions={language.extension}
        update={showParse}
        spotlight={spotlight}
        jump={jump}
        onEdit={(input) => edit({ input })}
        onPoint={onPoint}
      />
    </section>
  )
}

function summarize({ crash, value, errors, built }: Parsed): string {
  if (crash) return crash.message
  if (value === undefined) return errors.at(0)?.message ?? 'Not accepted'
  if (errors.length > 0) return `Accepted, with ${plural(errors.length, 'error')}`
  return built.language === 'foreign'
    ? 'Accepted'
    : `Accepted: ${shorten(value.slice(0, 400).replace(/\s+/g, ' '), 80)}`
}
