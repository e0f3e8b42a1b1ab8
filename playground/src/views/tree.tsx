import type { JSX } from 'preact'
import { useEffect, useMemo, useState } from 'preact/hooks'
import { END_TOKEN } from '#tools'
import type { Parsed } from '../engine/use-engine.js'
import { MAX_STEPS, type ParseNode, type Range } from '../runner/outcome.js'
import { plural } from '../widgets/plural.js'
import { TreeDrawing } from '../widgets/tree-drawing.js'
import type { PlacedNode } from '../widgets/tree-layout.js'
import { layOutParse, stackAt } from './parse-nodes.js'
import { layOutSyntax, spellSyntax } from './syntax-nodes.js'
import type { ParseViewProps } from './view.js'

const ABOUT_SYNTAX = 'Missing tokens are dashed, and skipped ones struck out.'

export function TreeView({ parsed, links }: ParseViewProps): JSX.Element {
  // Until the visitor chooses, an input with syntax errors is shown as it is repaired.
  const [wantsSyntax, setWantsSyntax] = useState<boolean>()
  const hasFaults = parsed.errors.some(({ isSyntax }) => isSyntax)
  const syntax = (wantsSyntax ?? hasFaults) ? parsed.syntax : undefined
  const nodes: readonly Range[] = (syntax ?? parsed.recording!).nodes
  const layout = useMemo(
    () => (syntax ? layOutSyntax(syntax, parsed.input) : layOutParse(parsed, rootsOf(parsed))),
    [parsed, syntax],
  )
  const [chosen, setChosen] = useState<PlacedNode>()
  const [isOverview, setOverview] = useState(false)
  const { pointed } = links
  useEffect(() => setChosen(pointed && smallestAround(layout.nodes, nodes, pointed)), [pointed, layout])
  const selected = chosen && layout.nodes.includes(chosen) ? chosen : undefined
  const node = selected && nodes[selected.index]
  useEffect(() => links.lightInput(node), [node])

  return (
    <div class="column">
      <div class="toolbar">
        <p class="hint">{syntax ? ABOUT_SYNTAX : introduce(parsed)}</p>
        {parsed.syntax && (
          <label class="hint">
            <input type="checkbox" checked={syntax !== undefined} onChange={() => setWantsSyntax(!syntax)} /> Syntax
            tree
          </label>
        )}
        <label class="hint">
          <input type="checkbox" checked={isOverview} onChange={() => setOverview(!isOverview)} /> Shrink to fit
        </label>
      </div>
      <TreeDrawing
        layout={layout}
        label="Parse tree"
        isOverview={isOverview}
        selected={selected}
        onSelect={setChosen}
      />
      <p class="readout" aria-live="polite">
        {selected ? (
          <code>
            {syntax ? spellSyntax(syntax, selected.index) : <Reduction parsed={parsed} index={selected.index} />}
          </code>
        ) : (
          <span class="hint">Choose a node, or a place in the input. The arrow keys walk the tree.</span>
        )}
      </p>
    </div>
  )
}

function Reduction({ parsed, index }: { readonly parsed: Parsed; readonly index: number }): JSX.Element {
  const node = parsed.recording!.nodes[index]
  return (
    <>
      {spell(parsed, node)}
      {node.value && <span class="valued">{`  = ${node.value}`}</span>}
    </>
  )
}

/** What was on the stack at the end or, if recovery emptied it in vain, at the last error. */
function rootsOf({ recording, value }: Parsed): number[] {
  const { steps, nodes } = recording!
  const lastError = value === undefined ? steps.findLast(({ move }) => move.kind === 'error') : undefined
  const stack = stackAt(recording!, lastError ?? steps.at(-1)!).slice(1)
  return stack.map(({ node }) => node).filter((node) => nodes[node].symbol !== END_TOKEN)
}

/** The rows run from the top down, so the last node that fits is the smallest. */
function smallestAround(placed: readonly PlacedNode[], nodes: readonly Range[], range: Range): PlacedNode | undefined {
  const covering = (end: number): PlacedNode | undefined =>
    placed.findLast(({ index }) => nodes[index].from <= range.from && end <= nodes[index].to)
  return covering(Math.max(range.to, range.from + 1)) ?? covering(range.to)
}

function introduce({ recording, value }: Parsed): string {
  if (!recording!.isWhole) return `What the parser had built after its first ${plural(MAX_STEPS, 'step')}.`
  if (value === undefined) return 'The input was not accepted. This is what the parser had built by then.'
  const isMerged = recording!.steps.some(({ move }) => move.kind === 'note' && move.text.startsWith('Merging'))
  const caveat = isMerged ? ' Where there were several readings, the last to be run is drawn.' : ''
  return `Each nonterminal is one reduction, shown with the value that its action gave.${caveat}`
}

function spell({ built: { symbolNames }, recording }: Parsed, { symbol, children }: ParseNode): string {
  const rhs = children?.map((child) => symbolNames[recording!.nodes[child].symbol]).join(' ')
  return rhs === undefined ? symbolNames[symbol] : `${symbolNames[symbol]}: ${rhs || 'ε'}`
}
