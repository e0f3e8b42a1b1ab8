import { chromium, type Browser } from 'playwright-core'
import { findTool } from './tools.js'

/** Starts the Chromium on PATH, kept off the network. Guard its tests with `lacks('chromium')`. */
export function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: findTool('chromium'),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  })
}
