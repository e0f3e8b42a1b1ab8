import { useEffect, useState } from 'preact/hooks'
import type { Questions } from '../analyst/worker.js'
import type { Answer } from './channel.js'
import type { Built } from './use-engine.js'

/**
 * The analyst's answer to a question. The last one stands until the next has come, so that views do
 * not flicker.
 */
export function useAnswer<Name extends keyof Questions>(
  built: Built,
  name: Name,
  ...parameters: Parameters<Questions[Name]>
): Answer<Name> | undefined {
  const [answer, setAnswer] = useState<Answer<Name>>()
  useEffect(() => {
    let isWanted = true
    void built.ask(name, ...parameters).then((fresh) => isWanted && setAnswer(fresh))
    return () => void (isWanted = false)
  }, [built, JSON.stringify(parameters)])
  return answer
}
