import type { JSX } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import { EXAMPLES } from '../workspace/examples.js'
import { recall, remember } from '../workspace/storage.js'
import { DRAFT, LINK, type Workspace } from '../workspace/use-workspace.js'

export function Header({ workspace }: { readonly workspace: Workspace }): JSX.Element {
  const { origin, hasDraft } = workspace
  return (
    <header class="masthead">
      <h1>
        Gaur <span>playground</span>
      </h1>
      <select aria-label="Example" value={origin} onChange={(event) => workspace.open(event.currentTarget.value)}>
        {origin === LINK && <option value={LINK}>From a link</option>}
        {(hasDraft || origin === DRAFT) && <option value={DRAFT}>Your draft</option>}
        <optgroup label="Examples">
          {Array.from(EXAMPLES, ([name, title]) => (
            <option value={name}>{title}</option>
          ))}
        </optgroup>
      </select>
      <nav>
        <a href="./calculator/">Hot reload demo</a>
        <a href="./editor/">Editor demo</a>
        <ThemeButton />
        <button onClick={() => void workspace.share()}>Share</button>
      </nav>
    </header>
  )
}

/** The theme is the system's until the visitor chooses one. */
function ThemeButton(): JSX.Element {
  const [chosen, setChosen] = useState(() => ['light', 'dark'].find((theme) => theme === recall('theme')))
  useLayoutEffect(() => void (document.documentElement.dataset.theme = chosen ?? 'system'), [chosen])
  const toggle = (): void => {
    const isDark = chosen ? chosen === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches
    setChosen(isDark ? 'light' : 'dark')
    remember('theme', isDark ? 'light' : 'dark')
  }
  return (
    <button aria-label="Switch between light and dark" title="Switch between light and dark" onClick={toggle}>
      <svg width="14" height="14" viewBox="0 0 14 14" aria-hidden="true">
        <circle cx="7" cy="7" r="6" fill="none" stroke="currentColor" stroke-width="1.5" />
        <path d="M7 1a6 6 0 0 1 0 12z" fill="currentColor" />
      </svg>
    </button>
  )
}
