import type { JSX } from 'preact'
import { useEffect, useMemo } from 'preact/hooks'
import type { Item } from '../analyst/states.js'
import { useAnswer } from '../engine/use-answer.js'
import type { Move } from '../runner/outcome.js'
import { clamp } from '../widgets/clamp.js'
import { LongList } from '../widgets/long-list.js'
import { TreeDrawing } from '../widgets/tree-drawing.js'
import { ItemList } from './items.js'
import { narrate } from './narrate.js'
import { layOutParse, stackAt } from './parse-nodes.js'
import { SHOWN_CELLS, Stack, Upcoming } from './stack.js'
import type { ParseViewProps } from './view.js'

const KEYS = new Map([
  ['ArrowLeft', -1],
  ['ArrowRight', 1],
  ['Home', -Infinity],
  ['End', Infinity],
])

export function StepperView({ parsed, links }: ParseViewProps): JSX.Element {
  const { steps, isWhole } = parsed.recording!
  const last = steps.length - 1
  const index = Math.min(links.step, last)
  const go = (target: number): void => links.setStep(clamp(target, last))

  const onKeyDown = (event: KeyboardEvent): void => {
    if (!KEYS.has(event.key) || event.altKey || event.metaKey) return
    event.preventDefault()
    go(index + KEYS.get(event.key)!)
  }

  return (
    <div class="column stepper" onKeyDown={onKeyDown}>
      <div class="toolbar">
        <button aria-disabled={index === 0} onClick={() => go(index - 1)}>
          ← Back
        </button>
        <button class="primary" aria-disabled={index === last} onClick={() => go(index + 1)}>
          Forward →
        </button>
        <input
          type="range"
          aria-label="Step"
          max={last}
          value={index}
          onInput={(event) => go(event.currentTarget.valueAsNumber)}
        />
        <span class="hint counter">{`${index + 1} of ${isWhole ? '' : 'the first '}${steps.length}`}</span>
      </div>
      <Moment parsed={parsed} links={links} index={index} />
    </div>
  )
}

/** The parser as it stands before one step. */
function Moment({ parsed, links, index }: ParseViewProps & { index: number }): JSX.Element {
  const { steps, nodes } = parsed.recording!
  const step = steps[index]
  const { move } = step
  const stack = useMemo(() => stackAt(parsed.recording!, step), [step])
  const handle = move.kind === 'reduce' ? move.length : Number(move.kind === 'pop')
  const roots = stack.slice(Math.max(stack.length - SHOWN_CELLS, 1)).map(({ node }) => node)
  const marked = roots.slice(Math.max(roots.length - handle, 0))
  const forest = useMemo(() => layOutParse(parsed, roots, marked), [step])
  const state = useAnswer(parsed.built, 'state', stack.at(-1)!.state)
  const { title, explanation } = narrate(parsed, index)

  const reduced = move.kind === 'reduce' ? state?.items.find((item) => causes(item, move)) : undefined
  useEffect(() => links.lightGrammar(reduced), [reduced])
  useEffect(() => {
    if (handle === 0) return links.lightInput(parsed.tokens[step.next])
    links.lightInput({ from: nodes[stack.at(-handle)!.node].from, to: nodes[stack.at(-1)!.node].to })
  }, [step])

  return (
    <>
      <div class={`move ${move.kind}`} aria-live="polite">
        <h2>{title}</h2>
        <p>{explanation}</p>
      </div>
      <div class="configuration">
        <Stack parsed={parsed} stack={stack} handle={handle} links={links} />
        <Upcoming parsed={parsed} step={step} />
      </div>
      <TreeDrawing layout={forest} label="Trees on the stack" focus={forest.nodes[roots.length - 1]} />
      <div class="halves">
        <section>
          <h3>Items of state {state?.id}</h3>
          <ItemList items={state?.items ?? []} links={links} isActive={(item) => causes(item, move)} />
        </section>
        <section>
          <h3>Steps</h3>
          <LongList rows={steps} label="Steps" class="steps" current={index}>
            {(_, row) => (
              <button class="plain" tabIndex={-1} onClick={() => links.setStep(row)}>
                <span class="hint number">{row + 1}</span>
                {narrate(parsed, row).title}
              </button>
            )}
          </LongList>
        </section>
      </div>
    </>
  )
}

function causes(item: Item, move: Move): boolean {
  if (move.kind === 'shift') return item.next === move.symbol
  return move.kind === 'reduce' && item.rule === move.rule && item.next === undefined
}
