// `node --import gaur/register main.js` lets Node import grammars.
import module from 'node:module'

// Hooks that run in the main thread came with Node 22.15. They start faster, and serve `require` too.
const { registerHooks } = module as { registerHooks?: (hooks: object) => unknown }
if (registerHooks) registerHooks({ ...(await import('./node-hooks.js')) })
else module.register('./node-hooks.js', import.meta.url)
