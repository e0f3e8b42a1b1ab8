import type { FunctionComponent, JSX } from 'preact'
import type { Engine } from '../engine/use-engine.js'
import { AutomatonView } from '../views/automaton.js'
import { CodeView } from '../views/code.js'
import { ConflictsView } from '../views/conflicts.js'
import { RailroadsView } from '../views/railroads.js'
import { StepperView } from '../views/stepper.js'
import { TokensView } from '../views/tokens.js'
import { TreeView } from '../views/tree.js'
import { ValueView } from '../views/value.js'
import type { GrammarViewProps, Links, ParseViewProps } from '../views/view.js'

type Entry =
  | { readonly needs: 'parse' | 'recording'; readonly OfParse: FunctionComponent<ParseViewProps> }
  | { readonly needs: 'automaton' | 'code'; readonly OfGrammar: FunctionComponent<GrammarViewProps> }

const VIEWS = {
  Value: { needs: 'parse', OfParse: ValueView },
  Tokens: { needs: 'parse', OfParse: TokensView },
  Tree: { needs: 'recording', OfParse: TreeView },
  Stepper: { needs: 'recording', OfParse: StepperView },
  Conflicts: { needs: 'automaton', OfGrammar: ConflictsView },
  Automaton: { needs: 'automaton', OfGrammar: AutomatonView },
  Railroad: { needs: 'automaton', OfGrammar: RailroadsView },
  Code: { needs: 'code', OfGrammar: CodeView },
} satisfies Record<string, Entry>

export type ViewName = keyof typeof VIEWS
const NAMES = Object.keys(VIEWS) as ViewName[]

interface Props {
  readonly view: ViewName
  readonly engine: Engine
  readonly links: Links
  readonly isTrusted: boolean
  readonly onChoose: (view: ViewName) => void
}

export function ViewPane(props: Props): JSX.Element {
  const { view, engine, onChoose } = props
  const { shiftReduce = 0, reduceReduce = 0 } = engine.built?.counts ?? {}
  const conflictCount = shiftReduce + reduceReduce

  const onKeyDown = (event: KeyboardEvent): void => {
    const index = NAMES.indexOf(view)
    const targets: Record<string, number> = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }
    if (!Object.hasOwn(targets, event.key) || event.altKey) return
    event.preventDefault()
    const next = NAMES.at(targets[event.key] % NAMES.length)!
    onChoose(next)
    document.getElementById(`tab-${next}`)!.focus()
  }

  return (
    <section class="pane views">
      <div role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
        {NAMES.map((name) => (
          <button
            role="tab"
            id={`tab-${name}`}
            aria-selected={name === view}
            aria-controls="view"
            tabIndex={name === view ? 0 : -1}
            onClick={() => onChoose(name)}
          >
            {name}
            {name === 'Conflicts' && conflictCount > 0 && <span class="badge">{conflictCount}</span>}
          </button>
        ))}
      </div>
      <div role="tabpanel" id="view" key={view} aria-labelledby={`tab-${view}`} aria-busy={engine.isBusy}>
        <Content {...props} />
      </div>
    </section>
  )
}

/** The view, or the reason why there is nothing to show in it. */
function Content({ view, engine: { built, parsed }, links, isTrusted }: Props): JSX.Element {
  const entry = VIEWS[view] as Entry
  const say = (text: string): JSX.Element => <p class="empty">{text}</p>
  const faulty = say('The grammar has errors. They are listed under it.')
  if (!built) return say('Building the parser…')
  if ('OfGrammar' in entry) {
    const isReady = entry.needs === 'code' ? built.hasCode : built.counts !== undefined
    return isReady ? <entry.OfGrammar built={built} links={links} /> : faulty
  }
  if (!built.takes) return faulty
  if (!isTrusted) return say("This view runs the grammar's code, which came from a link and is waiting for your word.")
  if (!parsed) return say('Parsing…')
  if (view !== 'Value' && parsed.crash && parsed.tokens.length === 0) return <ValueView parsed={parsed} links={links} />
  if (entry.needs === 'recording' && !parsed.recording) {
    return say("A Jison parser leaves no trace, which this view is made from. A grammar in Bison's syntax does.")
  }
  return <entry.OfParse parsed={parsed} links={links} />
}
