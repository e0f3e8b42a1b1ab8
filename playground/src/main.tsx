import { render, type JSX } from 'preact'
import { useState } from 'preact/hooks'
import { Bench } from './page/bench.js'
import { Header } from './page/header.js'
import type { ViewName } from './page/view-pane.js'
import './styles/base.css'
import './styles/page.css'
import './styles/editor.css'
import './styles/views.css'
import './styles/stepper.css'
import './styles/drawings.css'
import { useWorkspace } from './workspace/use-workspace.js'

function Playground(): JSX.Element {
  const workspace = useWorkspace()
  const [view, setView] = useState<ViewName>('Tree')
  return (
    <>
      <Header workspace={workspace} />
      {workspace.notice && (
        <div class="banner calm" role="alert">
          <p>{workspace.notice}</p>
          <button onClick={workspace.dismissNotice}>Dismiss</button>
        </div>
      )}
      {!workspace.isTrusted && (
        <div class="banner" role="alert">
          <p>This grammar came from a link. Its actions are code that would run in your browser, so read them first.</p>
          <button class="primary" onClick={workspace.trust}>
            Run its code
          </button>
        </div>
      )}
      <Bench key={workspace.serial} workspace={workspace} view={view} onView={setView} />
    </>
  )
}

render(<Playground />, document.getElementById('app')!)
