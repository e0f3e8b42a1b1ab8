// The thread that builds automata, so that the server can answer meanwhile, and can stop work that
// an edit made stale.
import { parentPort } from 'node:worker_threads'
import { check } from './check.js'
import type { Job } from './messages.js'

parentPort!.on('message', (job: Job) => parentPort!.postMessage(check(job)))
