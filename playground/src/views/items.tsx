import type { JSX } from 'preact'
import type { Item } from '../analyst/states.js'
import { Dotted } from '../widgets/dotted.js'
import { LongList } from '../widgets/long-list.js'
import { shorten } from '../widgets/text-size.js'
import type { Links } from './view.js'

interface Props {
  readonly items: readonly Item[]
  readonly links: Links
  readonly isActive?: (item: Item) => boolean
}

/** A state's items: its kernel, and then, fainter, what closure adds. Each leads to its rule. */
export function ItemList({ items, links, isActive = () => false }: Props): JSX.Element {
  return (
    <LongList rows={items} label="Items" class="items" current={items.findIndex(isActive)}>
      {(item) => (
        <button
          class={`plain${item.isKernel ? '' : ' closure'}${isActive(item) ? ' active' : ''}`}
          title={item.lookaheads ? `${item.text}  [${shorten(item.lookaheads, 500)}]` : item.text}
          onClick={() => links.lightGrammar(item)}
        >
          <Dotted text={item.text} />
          {item.lookaheads && <code class="hint">{`  [${shorten(item.lookaheads, 200)}]`}</code>}
        </button>
      )}
    </LongList>
  )
}
