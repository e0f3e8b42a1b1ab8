// Reads the files named on the command line, in order, and prints the settings that they come to.
import { readFileSync } from 'node:fs'
import { Driver } from './driver.js'

const driver = new Driver()
for (const filename of process.argv.slice(2)) driver.read(filename, readFileSync(filename, 'utf8'))

for (const comment of driver.comments) console.log(`# ${comment}`)
for (const [name, value] of driver.settings) console.log(`${name} = ${JSON.stringify(value)}`)
for (const problem of driver.problems) console.error(problem)
if (driver.problems.length > 0) process.exitCode = 1
