import { execFileSync, spawnSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { generateFrom, load } from '../support/load.js'
import { createRandom } from '../support/random.js'
import { lacks, scratchFolder, writeFiles } from '../support/tools.js'
import { randomScanner, randomText } from './random-scanner.js'

const SEED = Number(process.env.GAUR_SEED ?? 1)
const SCANNERS = Number(process.env.GAUR_SCANNERS ?? 50)
const TEXTS = 40

/** A class this large sends a scanner to the table shape. */
const TABLE_RULE = '\\p{Han} ;'

/** What each scanner that flex can build properly makes of each text. */
function runFlex(scanners, texts) {
  const folder = scratchFolder(Object.fromEntries(scanners.map(({ flex }, id) => [`s${id}.l`, flex(`s${id}`)])))
  const ids = [...scanners.keys()].filter((id) => {
    const { status, stderr } = spawnSync('flex', ['-o', `s${id}.c`, `s${id}.l`], { cwd: folder, encoding: 'utf8' })
    if (status !== 0) throw new Error(stderr)
    return !stderr.includes('dangerous trailing context')
  })
  writeFiles(folder, {
    'main.c': `#include <stdio.h>
#include <string.h>
char *texts[] = { ${texts.map((text) => JSON.stringify(text)).join(', ')} };
void show(int rule, const char *text) {
  for (printf("%d '", rule); *text; text++) putchar(*text == '\\n' ? '$' : *text);
  printf("' ");
}
void all(void (*run)(FILE *)) {
  for (int i = 0; i < ${texts.length}; i++) run(fmemopen(texts[i], strlen(texts[i]), "r"));
}
${ids.map((id) => `void s${id}run(FILE *);`).join('\n')}
int main(void) { ${ids.map((id) => `all(s${id}run);`).join(' ')} }
`,
  })
  execFileSync('gcc', ['-w', '-o', 'main', 'main.c', ...ids.map((id) => `s${id}.c`)], { cwd: folder })
  const lines = execFileSync('./main', { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 }).split('\n')
  return ids.map((id, index) => [scanners[id], lines.slice(index * texts.length, (index + 1) * texts.length)])
}

function logOf(parse) {
  const log = []
  parse(log, { onError: (error) => log.push(0, error.text) })
  return log.map((entry) => (typeof entry === 'string' ? `'${entry.replaceAll('\n', '$')}'` : entry)).join(' ')
}

describe.skipIf(lacks('flex', 'gcc'))('random', () => {
  test.each([
    { kind: 'scanners', rejects: false },
    { kind: 'scanners with REJECT', rejects: true },
  ])('$kind split random text as flex does, coded directly, from tables and in pieces', ({ rejects }) => {
    const random = createRandom(SEED)
    const scanners = Array.from({ length: SCANNERS }, () => randomScanner(random, rejects))
    const texts = Array.from({ length: TEXTS }, () => randomText(random) || 'a')
    const shapes = { direct: 0, table: 0, stream: 0 }

    const inPieces = (module, text) => (log, options) => {
      const parser = module.default.createPushParser(log, options)
      for (let at = 0; at < text.length;) parser.write(text.slice(at, (at += random.pick([1, 1, 2, 5, 100]))))
      parser.end()
    }
    const whole = (module, text) => (log, options) => module.parse(text, log, options)

    for (const [scanner, expected] of runFlex(scanners, texts)) {
      const check = (shape, source, run) => {
        const module = load(source)
        shapes[shape]++
        for (const [index, text] of texts.entries()) {
          expect(logOf(run(module, text)), `${source}\non ${JSON.stringify(text)}`).toBe(expected[index])
        }
      }
      const plain = scanner.gaur('', '')
      if (!generateFrom(plain).code.includes('yydfa')) check('direct', plain, whole)
      check('table', scanner.gaur('', TABLE_RULE), whole)
      if (scanner.canStream) check('stream', scanner.gaur('%define api.push-pull push', ''), inPieces)
    }
    for (const count of Object.values(shapes)) expect(count).toBeGreaterThan(SCANNERS / 5)
  })
})
