import { lintGutter } from '@codemirror/lint'
import type { JSX } from 'preact'
import { useMemo } from 'preact/hooks'
import { SourceFile } from '#tools'
import type { Problem } from '../analyst/problem.js'
import { Editor } from '../editors/editor.js'
import { grammarLanguage } from '../editors/grammar-language.js'
import type { Engine } from '../engine/use-engine.js'
import type { Range } from '../runner/outcome.js'
import { LANGUAGES } from '../workspace/sketch.js'
import type { Workspace } from '../workspace/use-workspace.js'

interface Props {
  readonly workspace: Workspace
  readonly engine: Engine
  readonly spotlight: Range | undefined
  readonly jump: Range | undefined
  readonly onJump: (range: Range) => void
}

const LANGUAGE_NAMES = { typescript: 'TypeScript', foreign: 'C or other, actions skipped', jison: 'Jison' }

export function GrammarPane({ workspace, engine: { built, parsed }, spotlight, jump, onJump }: Props): JSX.Element {
  const { sketch, edit } = workspace
  const crash = parsed?.built === built ? parsed?.crash : undefined
  const problems = useMemo(() => [...(crash?.to ? [crash] : []), ...(built?.problems ?? [])], [built, crash])
  const detected = built && !built.source.language ? `: ${LANGUAGE_NAMES[built.language]}` : ''
  return (
    <section class="pane grammar">
      <header>
        <h2>Grammar</h2>
        {sketch.tables && (
          <button class="plain link" title="Use the grammar's own lr.type" onClick={() => edit({ tables: undefined })}>
            Reset lr.type
          </button>
        )}
        <select
          aria-label="Language"
          value={sketch.language ?? ''}
          onChange={({ currentTarget }) => edit({ language: LANGUAGES.find((name) => name === currentTarget.value) })}
        >
          <option value="">Detect{detected}</option>
          {LANGUAGES.map((language) => (
            <option value={language}>{LANGUAGE_NAMES[language]}</option>
          ))}
        </select>
      </header>
      <Editor
        label="Grammar"
        initialText={sketch.grammar}
        extensions={[grammarLanguage, lintGutter()]}
        problems={built?.source.grammar === sketch.grammar ? problems : undefined}
        spotlight={spotlight}
        jump={jump}
        onEdit={(grammar) => edit({ grammar })}
      />
      {problems.length > 0 && <ProblemList problems={problems} text={built!.source.grammar} onJump={onJump} />}
    </section>
  )
}

function ProblemList(props: { problems: readonly Problem[]; text: string; onJump: Props['onJump'] }): JSX.Element {
  const file = useMemo(() => new SourceFile('grammar', props.text), [props.text])
  return (
    <ul class="problems" aria-label="Problems">
      {props.problems.map(({ severity, message, notes, from, to }) => {
        const { line, column } = file.position(from)
        return (
          <li>
            <button class="plain" title={notes?.join('\n')} onClick={() => props.onJump({ from, to })}>
              <span class="hint">{`${line}:${column}`}</span> <span class={severity}>{severity}:</span> {message}
            </button>
          </li>
        )
      })}
    </ul>
  )
}
