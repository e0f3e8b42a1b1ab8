// A framework's own server, and a page of it in Chromium.
import { once } from 'node:events'
import { createServer, type AddressInfo } from 'node:net'
import { expect, onTestFinished, vi } from 'vitest'
import { launchBrowser } from '../support/browser.js'
import type { Project } from './project.js'

const PATIENCE = { timeout: 90_000, interval: 250 }

/** Each framework's page shows `parse('6+3')`. */
export const grammar = (operator: string) => `%{
import { type Amount, amount } from './amount.js'
%}
%token <number> NUM
%type <Amount> sum
%%
sum: NUM { $$ = amount($1) } | sum '+' NUM { $$ = amount($1.value ${operator} $3) };
`
export const scanner = (value: string) => `%%\n[0-9]+ { yylval = ${value}; return NUM }\n<<LITERALS>>\n`

export const calculatorIn = (folder: string) => ({
  [`${folder}/calc.y`]: grammar('+'),
  [`${folder}/calc.l`]: scanner('Number(yytext)'),
  [`${folder}/amount.ts`]:
    'export interface Amount { value: number }\nexport const amount = (value: number): Amount => ({ value })\n',
})

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  await new Promise((resolve) => server.close(resolve))
  return port
}

/** Starts a server that listens on 127.0.0.1 at `$PORT`, and opens its page. Both end with the test. */
export async function openPage(project: Project, command: string) {
  const port = await freePort()
  const host = `127.0.0.1:${port}`
  const server = project.start(`PORT=${port}\n${command}`)
  let log = ''
  server.stdout.on('data', (chunk) => (log += chunk))
  const closed = once(server, 'close')
  onTestFinished(async ({ task }) => {
    if (task.result?.state === 'fail') console.log(log.slice(0, 5000))
    if (server.exitCode === null) process.kill(-server.pid!, 'SIGKILL')
    await closed
  })
  const answer = await vi.waitFor(() => fetch(`http://${host}/`), PATIENCE)
  expect(answer.status).toBe(200)

  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  page.setDefaultTimeout(PATIENCE.timeout)
  const isElsewhere = (url: URL) => url.host !== host
  await page.route(isElsewhere, (route) => route.abort())
  await page.routeWebSocket(isElsewhere, (socket) => socket.close())
  await page.goto(`http://${host}/`)
  return { page, shows: (selector: string) => expect.poll(() => page.innerText(selector), PATIENCE) }
}
