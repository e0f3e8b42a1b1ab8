// `node --import gaur/register main.js` lets Node import grammars. Bun and Deno take it with `--preload`.
import module from 'node:module'
import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads'
import { loadOxc, loadResolver } from './libraries.js'

const { Bun } = globalThis as { Bun?: { plugin(plugin: object): void } }
// Hooks that run in the main thread came with Node 22.15. They start faster, and serve `require` too.
const { registerHooks } = module as { registerHooks?: (hooks: object) => unknown }

if (Bun) {
  const { default: gaur } = await import('./bun.js')
  Bun.plugin(gaur({ dts: false }))
} else if (registerHooks) {
  const { initialize, resolve, load } = await import('./node-hooks.js')
  initialize(isWatched() ? { postMessage: watch } : undefined)
  if ('Deno' in globalThis) loadAddOns()
  registerHooks({ resolve, load })
} else {
  const port = isWatched() ? portToWatcher() : undefined
  module.register('./node-hooks.js', import.meta.url, { data: port, transferList: port && [port] })
}

/** Once there is a `load` hook, Deno reads a native add-on as JavaScript. */
function loadAddOns(): void {
  loadOxc()
  loadResolver()
}

/** `node --watch` runs the program as its child, which tells it of each file that it loads. */
function isWatched(): boolean {
  return process.send !== undefined && process.env.WATCH_REPORT_DEPENDENCIES !== undefined
}

function watch(paths: readonly string[]): void {
  process.send!({ 'watch:require': paths })
}

/** Only the main thread can reach the parent. */
function portToWatcher(): MessagePort {
  const { port1, port2 } = new MessageChannel()
  port1.on('message', watch).unref()
  // An error in a grammar ends the program, perhaps before its message is delivered.
  process.on('exit', () => {
    let next = receiveMessageOnPort(port1)
    while (next) {
      watch(next.message)
      next = receiveMessageOnPort(port1)
    }
  })
  return port2
}
