import { writeSync } from 'node:fs'

const PAUSE_MILLISECONDS = 5

/**
 * Writes a line, and returns only when all of it is written. The console of the thread that runs Node's hooks is
 * written out late, and not at all if the program exits first.
 */
export function writeToStderr(text: string): void {
  let rest = Buffer.from(`${text}\n`)
  while (rest.length > 0) {
    try {
      rest = rest.subarray(writeSync(2, rest))
    } catch (error) {
      // A pipe may be full for now. After any other failure nobody is reading, which need not stop the program.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MILLISECONDS)
    }
  }
}
