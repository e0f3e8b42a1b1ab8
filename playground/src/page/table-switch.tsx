import type { JSX } from 'preact'
import type { Engine, Survey } from '../engine/use-engine.js'
import { plural } from '../widgets/plural.js'
import { TABLE_TYPES, type TableType } from '../workspace/sketch.js'

interface Props {
  readonly engine: Engine
  readonly chosen: TableType | undefined
  readonly onChoose: (tables: TableType) => void
}

const NAMES = { lalr: 'LALR', ielr: 'IELR', 'canonical-lr': 'Canonical LR' }

export function TableSwitch({ engine: { built, survey }, chosen, onChoose }: Props): JSX.Element {
  const inUse = chosen ?? built?.tables ?? 'lalr'
  return (
    <div class="table-switch" role="radiogroup" aria-label="Kind of parse table">
      {TABLE_TYPES.map((type) => (
        <label>
          <input type="radio" name="tables" value={type} checked={type === inUse} onChange={() => onChoose(type)} />
          <strong>{NAMES[type]}</strong>
          <Figures counts={type === built?.tables ? built.counts : survey[type]} />
        </label>
      ))}
    </div>
  )
}

function Figures({ counts }: { counts: Survey[TableType] }): JSX.Element {
  if (!counts) return <small>–</small>
  if ('moreThan' in counts) return <small>over {plural(counts.moreThan, 'state')}</small>
  const { states, shiftReduce, reduceReduce } = counts
  const conflicts = shiftReduce + reduceReduce
  return (
    <small title={`${shiftReduce} shift/reduce, ${reduceReduce} reduce/reduce`}>
      <span>{plural(states, 'state')}, </span>
      <span class={conflicts > 0 ? 'warning' : ''}>{plural(conflicts, 'conflict')}</span>
    </small>
  )
}
