import type { JSX } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import type { RailroadQuery } from '../analyst/railroads.js'
import { useAnswer } from '../engine/use-answer.js'
import { Pager } from '../widgets/pager.js'
import type { GrammarViewProps } from './view.js'

export function RailroadsView({ built }: GrammarViewProps): JSX.Element {
  const [query, setQuery] = useState<RailroadQuery>({ filter: '', page: 0 })
  const shown = useAnswer(built, 'railroads', query)
  const sought = typeof query.page === 'number' ? undefined : query.page.symbol
  const isFound = shown?.diagrams.some(({ symbol }) => symbol === sought)
  useEffect(() => {
    if (isFound) document.getElementById(`symbol-${sought}`)?.focus()
  }, [query, isFound])

  // The page's own fragment is for sharing, so links within the diagrams are followed here.
  const onClick = (event: MouseEvent): void => {
    const href = (event.target as Element).closest('a')?.getAttribute('href')
    if (!href) return
    event.preventDefault()
    setQuery({ filter: '', page: { symbol: Number(href.slice('#symbol-'.length)) } })
  }

  return (
    <div class="sheet" onClick={onClick}>
      <style>{shown?.css}</style>
      <div class="toolbar">
        <input
          type="search"
          aria-label="Find a nonterminal"
          placeholder="Find a nonterminal"
          value={query.filter}
          onInput={(event) => setQuery({ filter: event.currentTarget.value, page: 0 })}
        />
        {shown && <Pager {...shown} onTurn={(page) => setQuery({ ...query, page })} />}
      </div>
      {shown?.diagrams.length === 0 && <p class="hint">No nonterminal has that in its name.</p>}
      {shown?.diagrams.map(({ symbol, name, svg }) => (
        <figure key={symbol} id={`symbol-${symbol}`} class="diagram" tabIndex={-1}>
          <figcaption class="nonterminal">{name}</figcaption>
          <div dangerouslySetInnerHTML={{ __html: svg }} />
        </figure>
      ))}
    </div>
  )
}
