import type { JSX } from 'preact'

interface Props {
  readonly page: number
  readonly pageCount: number
  readonly onTurn: (page: number) => void
}

export function Pager({ page, pageCount, onTurn }: Props): JSX.Element | null {
  if (pageCount < 2) return null
  return (
    <nav class="pager" aria-label="Pages">
      <button disabled={page === 0} onClick={() => onTurn(page - 1)}>
        Previous
      </button>
      <span>
        {page + 1} of {pageCount}
      </span>
      <button disabled={page === pageCount - 1} onClick={() => onTurn(page + 1)}>
        Next
      </button>
    </nav>
  )
}
