// A browser may refuse storage, or have none left. The playground then works as ever, and forgets.

export function recall(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(`gaur.${key}`) ?? 'null')
  } catch {
    return null
  }
}

/** Returns whether it was stored. */
export function remember(key: string, value: unknown): boolean {
  try {
    localStorage.setItem(`gaur.${key}`, JSON.stringify(value))
    return true
  } catch {
    return false
  }
}
