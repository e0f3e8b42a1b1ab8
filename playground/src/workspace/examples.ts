import { toSketch, type Sketch } from './sketch.js'

const files = import.meta.glob<string>('../../examples/*/{grammar.y,input.txt}', {
  query: '?raw',
  import: 'default',
  eager: true,
})

/**
 * By folder. The driver and the REPL are programs of several files, and are left to the command
 * line.
 */
export const EXAMPLES: ReadonlyMap<string, string> = new Map([
  ['arithmetic', 'Arithmetic'],
  ['reverse-polish', 'Reverse Polish'],
  ['infix', 'Precedence and error recovery'],
  ['locations', 'Locations'],
  ['functions', 'Variables and functions'],
  ['json', 'JSON, with lists as sugar'],
  ['keywords', 'Keywords as names'],
  ['semicolons', 'Inserted semicolons, regex or division'],
  ['indentation', 'Blocks by indentation'],
  ['dangling-else', 'Conflict: the dangling else'],
  ['ielr', 'Conflict: LALR is not enough'],
  ['glr', 'GLR: cast or declaration'],
])

export const FIRST_EXAMPLE = 'arithmetic'

export function exampleSketch(name: string): Sketch {
  const read = (file: string): string => files[`../../examples/${name}/${file}`]
  return toSketch({ grammar: read('grammar.y'), input: read('input.txt').trimEnd() })!
}
