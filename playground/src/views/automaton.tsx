import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { Action, StateDetails } from '../analyst/states.js'
import { useAnswer } from '../engine/use-answer.js'
import { clamp } from '../widgets/clamp.js'
import { Dotted } from '../widgets/dotted.js'
import { LongList } from '../widgets/long-list.js'
import { plural } from '../widgets/plural.js'
import { ItemList } from './items.js'
import { StateGraph } from './state-graph.js'
import type { GrammarViewProps, Links } from './view.js'

export function AutomatonView({ built, links }: GrammarViewProps): JSX.Element {
  const id = Math.min(links.state, built.counts!.states - 1)
  const graph = useAnswer(built, 'neighbourhood', id)
  const state = useAnswer(built, 'state', id)
  return (
    <div class="sheet">
      <StateChooser built={built} links={links} id={id} />
      {state && (
        <p class="hint">
          {state.path.length === 0 ? 'The parser starts here, with nothing read.' : 'One way here: '}
          {state.path.length > 0 && <Dotted text={`${state.path.join(' ')} •`} />}
        </p>
      )}
      {graph && <StateGraph graph={graph} onChoose={links.showState} />}
      {graph && graph.omitted > 0 && (
        <p class="hint">
          Not drawn: {plural(graph.omitted, 'more transition')}. All that lead out are among the actions.
        </p>
      )}
      {state && <StateTables key={state.id} state={state} links={links} />}
    </div>
  )
}

function StateChooser({ built, links, id }: GrammarViewProps & { id: number }): JSX.Element {
  const last = built.counts!.states - 1
  const [search, setSearch] = useState('')
  const onNumber = ({ valueAsNumber }: HTMLInputElement): void => {
    if (Number.isInteger(valueAsNumber)) links.showState(clamp(valueAsNumber, last))
  }
  const leaveSearch = (found: number): void => {
    setSearch('')
    links.showState(found)
  }
  return (
    <>
      <div class="toolbar">
        <label>
          State <input type="number" min={0} max={last} value={id} onInput={(event) => onNumber(event.currentTarget)} />
        </label>
        <span class="hint">from 0 to {last}</span>
        <input
          type="search"
          aria-label="Find a state"
          placeholder="Find a state by its items"
          value={search}
          onInput={(event) => setSearch(event.currentTarget.value)}
        />
      </div>
      {search && <Matches built={built} search={search} onChoose={leaveSearch} />}
    </>
  )
}

function Matches(props: {
  built: GrammarViewProps['built']
  search: string
  onChoose: Links['showState']
}): JSX.Element {
  const found = useAnswer(props.built, 'findStates', props.search)
  if (found?.length === 0) return <p class="hint">No state has such an item in its kernel.</p>
  return (
    <LongList rows={found ?? []} label="Matching states" class="matches">
      {({ id, item }) => (
        <button class="plain" onClick={() => props.onChoose(id)}>
          <span class="hint number">{id}</span>
          <Dotted text={item} />
        </button>
      )}
    </LongList>
  )
}

function StateTables({ state, links }: { state: StateDetails; links: Links }): JSX.Element {
  return (
    <>
      <section>
        <h3>Actions of state {state.id}</h3>
        <LongList rows={state.actions} label="Actions" class="actions">
          {(action) => <ActionRow action={action} links={links} />}
        </LongList>
      </section>
      <section>
        <h3>Items, with closure and lookaheads</h3>
        <ItemList items={state.items} links={links} />
      </section>
    </>
  )
}

function ActionRow({ action, links }: { action: Action; links: Links }): JSX.Element {
  const { on, kind, target, rule, reason, contest } = action
  const note = contest ? `conflict: ${contest} by default` : reason && `by ${reason}`
  return (
    <div class={`action ${contest ?? ''}`} title={[on, kind, rule ?? target, note && `(${note})`].join(' ')}>
      <span class={kind === 'go to' ? 'nonterminal' : 'token'}>{on}</span>
      <span>
        {target === undefined ? (
          `${kind} ${rule ?? ''}`
        ) : (
          <button class="plain link" onClick={() => links.showState(target)}>{`${kind} ${target}`}</button>
        )}
      </span>
      <span class="hint">{note}</span>
    </div>
  )
}
