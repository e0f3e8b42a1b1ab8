// Each dev server behind one interface: it serves index.html and main.js from a folder.
import { require } from '../bundlers/bundlers.js'

export interface DevServer {
  name: string
  /** The selector of the error overlay. */
  overlay: string
  start(folder: string, plugins?: unknown[]): Promise<{ url: string; stop: () => Promise<void> }>
}

export function vite(name: string): DevServer {
  return {
    name,
    overlay: 'vite-error-overlay',
    async start(root, plugins = []) {
      const server = await require(name).createServer({
        root,
        configFile: false,
        logLevel: 'silent',
        plugins: [require('vite-plugin-gaur')(), ...plugins],
        server: { host: '127.0.0.1', port: 0 },
      })
      await server.listen()
      return { url: server.resolvedUrls.local[0], stop: () => server.close() }
    },
  }
}

export const webpackDevServer: DevServer = {
  name: 'webpack-dev-server',
  overlay: '#webpack-dev-server-client-overlay',
  async start(folder) {
    const compiler = require('webpack')({
      context: folder,
      mode: 'development',
      entry: './main.js',
      stats: 'none',
      infrastructureLogging: { level: 'none' },
      plugins: [require('gaur-webpack-plugin')()],
    })
    const Server = require('webpack-dev-server')
    const server = new Server({ host: '127.0.0.1', port: 0, static: { directory: folder, watch: false } }, compiler)
    await server.start()
    return { url: `http://127.0.0.1:${server.server.address().port}/`, stop: () => server.stop() }
  },
}
