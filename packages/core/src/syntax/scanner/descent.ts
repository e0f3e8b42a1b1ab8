/**
 * A recursive function whose depth is not bounded by the call stack. It yields each recursive call,
 * and is resumed with that call's result.
 */
export type Descent<Result> = Generator<Descent<Result>, Result, Result>

type Step<Result> = IteratorResult<Descent<Result>, Result>

/** Runs such a function with its frames on the heap. What one throws goes to its caller. */
export function descend<Result>(root: Descent<Result>): Result {
  const frames = [root]
  let result!: Result
  let failure: { error: unknown } | undefined
  while (frames.length > 0) {
    const frame = frames.at(-1)!
    try {
      const step: Step<Result> = failure ? frame.throw(failure.error) : frame.next(result)
      failure = undefined
      if (step.done) {
        result = step.value
        frames.pop()
      } else {
        frames.push(step.value)
      }
    } catch (error) {
      failure = { error }
      frames.pop()
    }
  }
  if (failure) throw failure.error
  return result
}
