// The analyst runs the core, and holds the grammar's automaton so that the page need not. It runs
// no grammar's code.
import type { StateId } from '#tools'
import type { Source } from '../workspace/sketch.js'
import { Build } from './build.js'
import { explainPage } from './conflicts.js'
import { survey } from './counts.js'
import { layOutNeighbourhood } from './neighbourhood.js'
import { drawRailroads, type RailroadQuery } from './railroads.js'
import { run } from './run.js'
import { describeState, findStates } from './states.js'

let build: Build

const questions = {
  survey,
  build: (source: Source) => (build = new Build(source)).summarize(),
  run: (input: string, takesText: boolean) => run(build, input, takesText),
  code: () => build.generated.code,
  conflicts: (page: number) => explainPage(build.automaton, page),
  state: (id: StateId) => describeState(build.automaton, id),
  findStates: (text: string) => findStates(build.automaton, text),
  neighbourhood: (id: StateId) => layOutNeighbourhood(build.automaton, id),
  railroads: (query: RailroadQuery) => drawRailroads(build.automaton.grammar, query),
}

export type Questions = typeof questions
export type Request = { id: number; name: keyof Questions; parameters: unknown[] }
export type Reply = { id: number } & ({ answer: unknown } | { failure: string })

onmessage = async ({ data: { id, name, parameters } }: MessageEvent<Request>) => {
  try {
    postMessage({ id, answer: await Reflect.apply(questions[name], undefined, parameters) } satisfies Reply)
  } catch (error) {
    postMessage({ id, failure: String(error) } satisfies Reply)
  }
}
