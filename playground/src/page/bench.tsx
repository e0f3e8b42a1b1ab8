import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { useEngine } from '../engine/use-engine.js'
import type { Range } from '../runner/outcome.js'
import type { Links } from '../views/view.js'
import type { Workspace } from '../workspace/use-workspace.js'
import { GrammarPane } from './grammar-pane.js'
import { InputPane } from './input-pane.js'
import { TableSwitch } from './table-switch.js'
import { ViewPane, type ViewName } from './view-pane.js'

interface Props {
  readonly workspace: Workspace
  readonly view: ViewName
  readonly onView: (view: ViewName) => void
}

/** The editors and the views of one sketch, and what they point at in each other. */
export function Bench({ workspace, view, onView }: Props): JSX.Element {
  const { sketch, isTrusted, edit } = workspace
  const engine = useEngine(sketch, isTrusted)
  const [litInput, lightInput] = useState<Range>()
  const [litGrammar, lightGrammar] = useState<Range>()
  const [inputJump, setInputJump] = useState<Range>()
  const [grammarJump, setGrammarJump] = useState<Range>()
  const [pointed, setPointed] = useState<Range>()
  const [state, setState] = useState(0)
  const [step, setStep] = useState(0)

  const chooseView = (name: ViewName): void => {
    if (name === view) return
    lightInput(undefined)
    lightGrammar(undefined)
    onView(name)
  }
  const links: Links = {
    pointed,
    lightInput,
    lightGrammar,
    // A copy, so that the same place can be asked for twice.
    jumpToInput: (range) => setInputJump({ ...range }),
    jumpToGrammar: (range) => setGrammarJump({ ...range }),
    state,
    showState(id) {
      setState(id)
      chooseView('Automaton')
    },
    step,
    setStep,
  }

  return (
    <main>
      <div class="side">
        <GrammarPane
          workspace={workspace}
          engine={engine}
          spotlight={litGrammar}
          jump={grammarJump}
          onJump={links.jumpToGrammar}
        />
        <InputPane workspace={workspace} engine={engine} spotlight={litInput} jump={inputJump} onPoint={setPointed} />
      </div>
      <div class="side">
        <TableSwitch engine={engine} chosen={sketch.tables} onChoose={(tables) => edit({ tables })} />
        {engine.failure && (
          <p class="banner" role="alert">
            The playground itself failed: {engine.failure}
          </p>
        )}
        <ViewPane view={view} engine={engine} links={links} isTrusted={isTrusted} onChoose={chooseView} />
      </div>
    </main>
  )
}
