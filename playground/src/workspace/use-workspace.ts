import { useEffect, useState } from 'preact/hooks'
import { exampleSketch, FIRST_EXAMPLE } from './examples.js'
import { readLink, writeLink } from './link.js'
import { toSketch, type Sketch } from './sketch.js'
import { recall, remember } from './storage.js'

export const DRAFT = 'draft'
export const LINK = 'link'

interface Opened {
  readonly sketch: Sketch
  /** An example's name, `DRAFT` or `LINK`. */
  readonly origin: string
  /**
   * Whether its code may run. What came from a link stays untrusted, through edits and reloads,
   * until `trust`.
   */
  readonly isTrusted: boolean
  /**
   * Changes when another sketch is opened. The editors then start afresh, so Undo cannot bring old
   * code back.
   */
  readonly serial: number
}

export interface Workspace extends Opened {
  readonly hasDraft: boolean
  readonly notice: string | undefined
  readonly edit: (change: Partial<Sketch>) => void
  readonly open: (origin: string) => void
  readonly trust: () => void
  readonly share: () => Promise<void>
  readonly dismissNotice: () => void
}

/** The sketch on the page, and where it came from. Only an edit replaces the stored draft. */
export function useWorkspace(): Workspace {
  const [opened, setOpened] = useState<Opened>(() => ({ ...(readDraft() ?? example(FIRST_EXAMPLE)), serial: 0 }))
  const [hasDraft, setHasDraft] = useState(opened.origin === DRAFT)
  const [notice, setNotice] = useState<string>()
  const replace = (next: Omit<Opened, 'serial'>): void => setOpened(({ serial }) => ({ ...next, serial: serial + 1 }))

  useEffect(() => {
    const follow = async (): Promise<void> => {
      if (!location.hash) return
      const link = await readLink(location.hash)
      if ('sketch' in link) replace({ sketch: link.sketch, origin: LINK, isTrusted: false })
      setNotice('refusal' in link ? link.refusal : undefined)
    }
    void follow()
    addEventListener('hashchange', follow)
    return () => removeEventListener('hashchange', follow)
  }, [])

  useEffect(() => {
    const { origin, sketch, isTrusted } = opened
    if (origin === DRAFT && remember(DRAFT, { sketch, isTrusted })) setHasDraft(true)
  }, [opened])

  const leaveLink = (): void => {
    if (location.hash) history.replaceState(null, '', location.pathname + location.search)
    setNotice(undefined)
  }

  return {
    ...opened,
    hasDraft,
    notice,
    edit(change) {
      const isText = 'grammar' in change || 'input' in change
      if (isText) leaveLink()
      setOpened((old) => ({ ...old, sketch: { ...old.sketch, ...change }, origin: isText ? DRAFT : old.origin }))
    },
    open(origin) {
      leaveLink()
      const next = origin === DRAFT ? readDraft() : example(origin)
      if (next) replace(next)
    },
    trust: () => setOpened((old) => ({ ...old, isTrusted: true })),
    async share() {
      history.replaceState(null, '', await writeLink(opened.sketch))
      try {
        await navigator.clipboard.writeText(location.href)
        setNotice('A link to this grammar and input is on your clipboard.')
      } catch {
        setNotice('A link to this grammar and input is in the address bar.')
      }
    },
    dismissNotice: () => setNotice(undefined),
  }
}

function example(origin: string): Omit<Opened, 'serial'> {
  return { sketch: exampleSketch(origin), origin, isTrusted: true }
}

function readDraft(): Omit<Opened, 'serial'> | undefined {
  const stored = Object(recall(DRAFT)) as Record<string, unknown>
  const sketch = toSketch(stored.sketch)
  return sketch && { sketch, origin: DRAFT, isTrusted: stored.isTrusted === true }
}
