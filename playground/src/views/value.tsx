import type { JSX } from 'preact'
import type { InputError } from '../runner/outcome.js'
import { plural } from '../widgets/plural.js'
import type { ParseViewProps } from './view.js'

const SHOWN_TOKENS = 40

export function ValueView({ parsed, links }: ParseViewProps): JSX.Element {
  const { value, errors, crash, printed, built } = parsed
  return (
    <div class="sheet">
      {value !== undefined && (
        <section>
          <h2>{errors.length > 0 ? `Accepted, with ${plural(errors.length, 'error')}` : 'Accepted'}</h2>
          {built.language === 'foreign' ? (
            <p class="hint">The actions were skipped, so there is no value. The tree and the stepper show the parse.</p>
          ) : (
            <output class={value.length < 40 ? 'value short' : 'value'}>{value}</output>
          )}
        </section>
      )}
      {crash && (
        <section class="card failed" role="alert">
          <h2>The grammar's code did not finish</h2>
          <pre>{crash.message}</pre>
          {crash.to > 0 && <button onClick={() => links.jumpToGrammar(crash)}>Show in the grammar</button>}
        </section>
      )}
      {errors.map((error) => (
        <ErrorCard error={error} onJump={() => links.jumpToInput(error)} />
      ))}
      {printed.length > 0 && (
        <section>
          <h2>Console</h2>
          <pre class="printed">{printed.join('\n')}</pre>
        </section>
      )}
    </div>
  )
}

function ErrorCard({ error, onJump }: { error: InputError; onJump: () => void }): JSX.Element {
  const { message, frame, expected } = error
  return (
    <section class="card failed">
      <button class="plain" onClick={onJump}>
        {message}
      </button>
      {frame && <pre>{frame}</pre>}
      {expected.length > 0 && (
        <p class="chips">
          <span class="hint">Could come here:</span>
          {expected.slice(0, SHOWN_TOKENS).map((name) => (
            <code class="chip token">{name}</code>
          ))}
          {expected.length > SHOWN_TOKENS && <span class="hint">and {expected.length - SHOWN_TOKENS} more</span>}
        </p>
      )}
    </section>
  )
}
