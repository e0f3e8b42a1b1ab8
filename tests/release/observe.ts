// Programs that use all that a module of Bison's dialect exports.
import { describeError, outcome, type Case } from './case.js'

/** Feeds the text in pieces of one to three units. */
function pushText(parser: any, text: string, log: unknown[]) {
  for (let at = 0, size = 1; at < text.length; at += size, size = (size % 3) + 1) {
    log.push('write')
    parser.write(text.slice(at, at + size))
  }
  return parser.end()
}

function pushTokens(parser: any, tokens: unknown[]) {
  for (const token of tokens) parser.push(token)
  return parser.end()
}

interface Interface {
  parameters: unknown[]
  starts: (string | undefined)[]
}

export function observeParser({ parameters, starts }: Interface): Case['observe'] {
  return (module, text) => {
    const { log, fuel } = module
    const logged = (run: () => unknown) => {
      fuel.left = 3
      return { ...outcome(run), log: log.splice(0) }
    }
    const basic = { start: starts[text.length % starts.length], maxDepth: 300 }
    const options = { ...basic, onError: (error) => log.push(describeError(error)) }
    const trace: string[] = []
    const tokens: any[] = []
    const tried = () => {
      const settings = { ...basic, filename: 'in.txt', translate: (it) => it.toUpperCase() }
      const { ok, value, errors } = module.default.tryParse(text, ...parameters, settings)
      const areOwn = errors.every((error) => error instanceof module.ParseError)
      return { ok, value, errors: errors.map(describeError), areOwn }
    }
    const bareTokens = () => tokens.map(({ type, text }) => ({ type, text }))
    const pushParser = () => module.createPushParser(...parameters, options)
    return {
      parse: logged(() => module.parse(text, ...parameters, { ...basic, trace: (it) => trace.push(it) })),
      trace,
      onError: logged(() => module.parse(text, ...parameters, options)),
      tryParse: logged(tried),
      expectedAfter: logged(() => module.expectedAfter(text.trimEnd(), ...parameters, basic)),
      tokenize: logged(() => {
        for (const token of module.tokenize(text, ...parameters)) tokens.push(token)
        return structuredClone(tokens)
      }),
      tokens: logged(() => module.parse(structuredClone(tokens), ...parameters, options)),
      bareTokens: logged(() => module.parse(bareTokens(), ...parameters, options)),
      ...(module.createPushParser && {
        write: logged(() => pushText(pushParser(), text, log)),
        push: logged(() => pushTokens(pushParser(), structuredClone(tokens))),
      }),
    }
  }
}

export const observeScanner: Case['observe'] = (module, text) => {
  const logged = (run: (log: unknown[], options: object) => unknown) => {
    const log: unknown[] = []
    return { ...outcome(() => run(log, { onError: (error) => log.push(describeError(error)) })), log }
  }
  return {
    parse: logged((log, options) => module.parse(text, log, options)),
    tokenize: logged((log) => [...module.tokenize(text, log)]),
    ...(module.createPushParser && {
      write: logged((log, options) => pushText(module.createPushParser(log, options), text, log)),
    }),
  }
}
