import { useEffect, useMemo, useState } from 'preact/hooks'
import type { Summary } from '../analyst/build.js'
import type { Run } from '../analyst/run.js'
import { TABLE_TYPES, type Sketch, type Source, type TableType } from '../workspace/sketch.js'
import { Channel, type Answer, type Ask } from './channel.js'

/** A grammar that the analyst holds, and the way to ask about it. */
export interface Built extends Summary {
  readonly source: Source
  readonly ask: Ask
}

/** A parse, with the grammar and the text that it was made from. */
export interface Parsed extends Run {
  readonly built: Built
  readonly input: string
}

export type Survey = Partial<Record<TableType, Answer<'survey'>>>

export interface Engine {
  /** The latest results, which stay on show while newer ones are on their way. */
  readonly built: Built | undefined
  readonly parsed: Parsed | undefined
  readonly survey: Survey
  readonly isBusy: boolean
  /** A fault of the playground's own. */
  readonly failure: string | undefined
}

const TYPING_PAUSE_MS = 150

export function useEngine({ grammar, language, tables, input }: Sketch, isTrusted: boolean): Engine {
  const source = useMemo(() => ({ grammar, language, tables }), [grammar, language, tables])
  const [failure, setFailure] = useState<string>()
  const channel = useChannel(setFailure)
  const [built, setBuilt] = useState<Built>()
  const [parsed, setParsed] = useState<Parsed>()
  const current = built?.source === source ? built : undefined

  useAfterPause(built ? TYPING_PAUSE_MS : 0, [source], async (isWanted) => {
    setFailure(undefined)
    const ask = channel.restart()
    const summary = await ask('build', source)
    if (isWanted()) setBuilt({ ...summary, source, ask })
  })

  // Trust was given to the grammar on the page, so an older one that the analyst still holds must
  // not run.
  const runnable = isTrusted && current?.takes ? current : undefined
  useAfterPause(TYPING_PAUSE_MS / 3, [runnable, input], async (isWanted) => {
    const run = await runnable?.ask('run', input, runnable.takes === 'text')
    if (run && isWanted()) setParsed({ ...run, built: runnable!, input })
  })

  const awaitsParse = !!runnable && (parsed?.built !== runnable || parsed.input !== input)
  const isBusy = !failure && (!current || awaitsParse)
  const survey = useSurvey(current, setFailure)
  return { built, parsed: isTrusted && built?.takes ? parsed : undefined, survey, isBusy, failure }
}

/**
 * Counts the kinds of table that are not in use, in a second worker, so that the views do not wait
 * for it.
 */
function useSurvey(built: Built | undefined, onFailure: (message: string) => void): Survey {
  const channel = useChannel(onFailure)
  const [known, setKnown] = useState<{ built?: Built; survey: Survey }>({ survey: {} })
  useAfterPause(TYPING_PAUSE_MS, [built], async (isWanted) => {
    const ask = channel.restart()
    if (!built?.counts) return
    let survey: Survey = {}
    for (const tables of TABLE_TYPES.filter((type) => type !== built.tables)) {
      survey = { ...survey, [tables]: await ask('survey', { ...built.source, language: built.language, tables }) }
      if (isWanted()) setKnown({ built, survey })
    }
  })
  return known.built === built ? known.survey : {}
}

function useChannel(onFailure: (message: string) => void): Channel {
  const channel = useMemo(() => new Channel(onFailure), [])
  useEffect(() => () => channel.stop(), [])
  return channel
}

/**
 * Starts `work` once `inputs` have stayed the same for a while. `isWanted` says whether they still
 * have.
 */
function useAfterPause(pause: number, inputs: unknown[], work: (isWanted: () => boolean) => Promise<void>): void {
  useEffect(() => {
    let isWanted = true
    const timer = setTimeout(() => void work(() => isWanted), pause)
    return () => {
      isWanted = false
      clearTimeout(timer)
    }
  }, inputs)
}
