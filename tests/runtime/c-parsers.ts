import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import type { Random } from '../support/random.js'
import { randomSentence, type RandomGrammar } from '../support/random-grammar.js'
import { scratchFolder } from '../support/tools.js'

/** Compiles a grammar with Bison, and gives the lines that its `main` prints for each argument, up to a line `--`. */
export function runBison(source: string, inputs: string[]): string[][] {
  const cwd = scratchFolder({ 'g.y': source })
  execFileSync('bison', ['-Wnone', '-l', '-o', 'g.c', 'g.y'], { cwd })
  execFileSync('gcc', ['-w', '-pipe', '-o', 'g', 'g.c'], { cwd })
  const output = execFileSync(join(cwd, 'g'), inputs, { encoding: 'utf8', maxBuffer: 1 << 28 })
  return output
    .split('--\n')
    .slice(0, -1)
    .map((run) => run.split('\n').slice(0, -1))
}

/** Sentences of the grammar, every other one with characters dropped, or added from `strangers` and its own. */
export function randomInputs(random: Random, grammar: RandomGrammar, count: number, strangers = ''): string[] {
  const alphabet = grammar.tokens.map((token) => token[1]).join('') + strangers
  return Array.from({ length: count }, (_, index) => {
    const characters = randomSentence(random, grammar, random.below(10)).split('')
    for (let edits = index % 2 === 0 ? 0 : 1 + random.below(3); edits > 0; edits--) {
      const added = random.chance(0.7) ? [random.pick(alphabet)] : []
      characters.splice(random.below(characters.length + 1), random.below(2), ...added)
    }
    return characters.join('')
  })
}

/** How many seeds a comparison takes: GAUR_SEEDS times as many, for a longer run. */
export function seeds(count: number): number[] {
  return Array.from({ length: count * Number(process.env.GAUR_SEEDS ?? 1) }, (_, seed) => seed)
}
