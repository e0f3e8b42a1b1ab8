import type { JSX } from 'preact'
import type { Parsed } from '../engine/use-engine.js'
import type { Cell, Step } from '../runner/outcome.js'
import { shorten } from '../widgets/text-size.js'
import type { Links } from './view.js'

export const SHOWN_CELLS = 14
const SHOWN_TOKENS = 7

interface Props {
  readonly parsed: Parsed
  readonly stack: readonly Cell[]
  /** How many cells the move takes off. */
  readonly handle: number
  readonly links: Links
}

export function Stack({ parsed, stack, handle, links }: Props): JSX.Element {
  const hidden = Math.max(stack.length - SHOWN_CELLS, 0)
  return (
    <section>
      <h3>Stack, with its states{hidden > 0 && ` (the top ${SHOWN_CELLS} of ${stack.length})`}</h3>
      <ol class="cells" aria-label="Stack">
        {stack.slice(hidden).map(({ state, node }, offset) => {
          const { symbol, children } = parsed.recording!.nodes[node] ?? {}
          const kind = symbol === undefined ? '' : children ? 'nonterminal' : 'token'
          return (
            <li class={`${kind}${hidden + offset >= stack.length - handle ? ' marked' : ''}`}>
              <code>{shorten(parsed.built.symbolNames[symbol] ?? '⊢', 24)}</code>
              <button class="plain" aria-label={`State ${state}`} onClick={() => links.showState(state)}>
                {state}
              </button>
            </li>
          )
        })}
      </ol>
    </section>
  )
}

export function Upcoming({ parsed: { tokens }, step }: { parsed: Parsed; step: Step }): JSX.Element {
  return (
    <section>
      <h3>Input left</h3>
      <ol class="cells upcoming" aria-label="Input left">
        {tokens.slice(step.next, step.next + SHOWN_TOKENS).map(({ name }, offset) => (
          <li class={offset === 0 && step.hasLookahead ? 'token' : 'unread'}>
            <code>{shorten(name, 24)}</code>
            {offset === 0 && step.hasLookahead && <small>ahead</small>}
          </li>
        ))}
        {tokens.length > step.next + SHOWN_TOKENS && <li class="unread">…</li>}
      </ol>
    </section>
  )
}
