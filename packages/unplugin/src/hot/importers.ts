import type { EnvironmentModuleNode as Module } from 'vite'

/**
 * A grammar swaps its parser in place, so no importer has to run again. But a component shows the new result only if
 * it does. These are the nearest importers that Vite can run again without reloading the page.
 */
export function importersToRefresh(grammars: readonly Module[]): Module[] {
  const found: Module[] = []
  const queue = new Set(grammars.flatMap(({ importers }) => [...importers]))
  for (const module of queue) {
    if (everyChainIsAccepted(module)) found.push(module)
    else for (const importer of module.importers) queue.add(importer)
  }
  return found
}

function everyChainIsAccepted(start: Module): boolean {
  const queue = new Set([start])
  for (const module of queue) {
    if (acceptsItself(module)) continue
    if (module.importers.size === 0) return false
    for (const importer of module.importers) if (!importer.acceptedHmrDeps.has(module)) queue.add(importer)
  }
  return true
}

/** A Svelte component accepts the updates of certain exports only. That will do if nothing imports any other. */
function acceptsItself({ id, isSelfAccepting, acceptedHmrExports, importers }: Module): boolean {
  if (isSelfAccepting) return true
  if (!acceptedHmrExports) return false
  return [...importers].every(({ importedBindings }) => {
    const names = importedBindings?.get(id!)
    return names !== undefined && [...names].every((name) => acceptedHmrExports.has(name))
  })
}
