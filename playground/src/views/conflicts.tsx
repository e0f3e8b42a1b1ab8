import type { JSX } from 'preact'
import { useMemo, useState } from 'preact/hooks'
import type { ExplainedConflict, Side } from '../analyst/conflicts.js'
import { useAnswer } from '../engine/use-answer.js'
import { Dotted } from '../widgets/dotted.js'
import { Pager } from '../widgets/pager.js'
import { plural } from '../widgets/plural.js'
import { SMALLEST_SCALE, TreeDrawing } from '../widgets/tree-drawing.js'
import { layOutTrees } from '../widgets/tree-layout.js'
import type { GrammarViewProps, Links } from './view.js'

export function ConflictsView({ built, links }: GrammarViewProps): JSX.Element {
  const [page, setPage] = useState(0)
  const shown = useAnswer(built, 'conflicts', page)
  if (!shown) return <p class="empty">Looking for examples…</p>
  const { conflicts, settledCount } = shown
  if (conflicts.length === 0) {
    return (
      <div class="empty">
        <h2>No conflicts</h2>
        <p>In every state, the next token decides what to do.</p>
        {settledCount > 0 && <p>Precedence settled {plural(settledCount, 'choice')}. A state's actions show how.</p>}
      </div>
    )
  }
  return (
    <div class="sheet">
      <Pager {...shown} onTurn={setPage} />
      {conflicts.map((conflict) => (
        <ConflictCard conflict={conflict} links={links} />
      ))}
    </div>
  )
}

function ConflictCard({ conflict, links }: { conflict: ExplainedConflict; links: Links }): JSX.Element {
  const { title, state, verdict, advice, sides } = conflict
  return (
    <article class="conflict">
      <header>
        <h2>{title}</h2>
        <button onClick={() => links.showState(state)}>State {state}</button>
      </header>
      <p>{verdict} The dot is where the parser has to choose.</p>
      <div class="derivations">
        {sides.map((side) => (
          <Derivation side={side} links={links} />
        ))}
      </div>
      {advice && (
        <p class="advice">
          Hint: {advice.split('`').map((part, index) => (index % 2 === 1 ? <code>{part}</code> : part))}.
        </p>
      )}
    </article>
  )
}

function Derivation({ side, links }: { side: Side; links: Links }): JSX.Element {
  const layout = useMemo(() => layOutTrees((index) => side.nodes[index], [0], true), [side])
  const action = side.action === 'shift' ? 'Shift' : 'Reduce'
  return (
    <figure class="derivation" style={{ flexBasis: `${layout.width * SMALLEST_SCALE + 12}px` }}>
      <figcaption>
        <h3>{action}</h3>
        <button class="plain" title="Show the rule" onClick={() => links.lightGrammar(side)}>
          <Dotted text={side.item} />
        </button>
      </figcaption>
      <TreeDrawing
        layout={layout}
        label={`${action} derivation`}
        focus={layout.nodes.find(({ kind }) => kind === 'dot')}
      />
      <p class="sentence">
        <Dotted text={side.sentence} />
      </p>
    </figure>
  )
}
