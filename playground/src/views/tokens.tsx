import type { JSX } from 'preact'
import { useEffect, useMemo, useState } from 'preact/hooks'
import { SourceFile } from '#tools'
import { MAX_STEPS } from '../runner/outcome.js'
import { LongList } from '../widgets/long-list.js'
import { plural } from '../widgets/plural.js'
import type { ParseViewProps } from './view.js'

export function TokensView({ parsed: { tokens, input }, links }: ParseViewProps): JSX.Element {
  const file = useMemo(() => new SourceFile('input', input), [input])
  const [current, setCurrent] = useState(-1)
  const { pointed } = links
  useEffect(() => setCurrent(pointed ? tokens.findIndex(({ to }) => to > pointed.from) : -1), [pointed, tokens])
  useEffect(() => links.lightInput(tokens[current]), [tokens, current])

  return (
    <div class="column">
      <p class="hint">
        {tokens.length === MAX_STEPS && 'The first '}
        {plural(tokens.length, 'token')}, as the parser is handed them. Choose one to find it in the input.
      </p>
      <div class="token-row heading">
        <span>At</span>
        <span>Token</span>
        <span>Text</span>
        <span>Value</span>
      </div>
      <LongList rows={tokens} label="Tokens" class="grow" current={current}>
        {({ name, from, to, value }, index) => (
          <button class="plain token-row" onClick={() => setCurrent(index)}>
            <span class="hint">{`${file.position(from).line}:${file.position(from).column}`}</span>
            <span class="token">{name}</span>
            <span>{input.slice(from, Math.min(to, from + 80)).replaceAll('\n', '↵')}</span>
            <span class="valued">{value}</span>
          </button>
        )}
      </LongList>
    </div>
  )
}
