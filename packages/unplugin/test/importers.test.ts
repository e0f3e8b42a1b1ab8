import { expect, test } from 'vitest'
import { importersToRefresh } from '../src/hot/importers.js'

/** Modules of Vite's graph, each of which is imported by the next. */
function chainOf(...ids: string[]) {
  const modules = ids.map((id) => ({ id, importers: new Set(), acceptedHmrDeps: new Set() }))
  modules.slice(1).forEach((importer, index) => modules[index].importers.add(importer))
  return modules as any[]
}

test('an importer runs again if the module above it accepts it by name, and not if that would reload the page', () => {
  const [grammar, view, main] = chainOf('calc.y', 'view.ts', 'main.ts')
  expect(importersToRefresh([grammar])).toEqual([])
  main.acceptedHmrDeps.add(view)
  expect(importersToRefresh([grammar])).toEqual([view])
})
