import { Readable } from 'node:stream'
import { describe, expect, test } from 'vitest'
import { load } from '../../../../tests/support/load.js'
import { LOOPS, parserFor, thrownBy } from './support.js'

const WORDS = String.raw`%define api.push-pull both
%lex
%%
[ \r\n]+       ;
[^ \r\n;]+     return WORD
";"            return ';'
/lex
%token WORD
%%
l: %empty { $$ = [] } | l WORD ';' { $1.push([$2, @2, @$]) };`

describe.each(LOOPS)('in %s', (_, loop) => {
  const push = `${loop}%define api.push-pull push\n`

  test('the text may be cut anywhere', () => {
    const parser = parserFor("e: N | e '+' N { $$ = $1 + $3 };", push).default.createPushParser()
    for (const piece of ['1', '2+', '3']) parser.write(piece)
    expect(parser.end()).toBe(15)

    const { parse, createPushParser } = load(loop + WORDS).default
    const text = '\uFEFFgröße;\r\n😀x ;\ry;'
    for (let first = 0; first <= text.length; first++) {
      for (let second = first; second <= text.length; second++) {
        const { write, end } = createPushParser()
        for (const piece of [text.slice(0, first), text.slice(first, second), text.slice(second)]) write(piece)
        expect(end()).toEqual(parse(text))
      }
    }
  })

  test('a reduction happens as soon as its tokens have come', () => {
    const log: unknown[] = []
    const module = parserFor("l: %empty | l N ';' { log.push($2) };", `${push}%parse-param {log: unknown[]}`)
    const text = module.createPushParser(log)
    text.write('1; 2')
    expect(log).toEqual([1])
    const tokens = module.createPushParser(log)
    tokens.push({ type: 'N', value: 5 })
    tokens.push({ type: ';' })
    expect(log).toEqual([1, 5])
  })

  test('an error is thrown by the call that brings it, and by every later one', () => {
    const { createPushParser } = parserFor('s: N N;', push)
    const parser = createPushParser({ filename: 'f' })
    parser.write('1\n')
    const error = thrownBy(() => parser.write(' + '))
    expect(error).toMatchObject({
      message: expect.stringMatching(/^f:2:2: /),
      text: '+',
      frame: ' + \n ^',
      expected: ['N'],
    })
    expect(thrownBy(parser.end)).toBe(error)
    expect(() => createPushParser().end()).toThrow('1:1: syntax error, unexpected end of file')
  })

  test('nothing may follow the end', () => {
    const parser = parserFor('s: N;', push).createPushParser()
    parser.push({ type: 'N', value: 1 })
    expect(parser.end()).toBe(1)
    expect(() => parser.write('1')).toThrow('has ended')
  })
})

describe('parseStream', () => {
  const { parse, parseStream } = load(WORDS).default
  const text = 'größe; 😀€;'
  const bytes = Buffer.from(text)

  test('decodes bytes that are cut anywhere', async () => {
    for (let cut = 0; cut <= bytes.length; cut++) {
      expect(await parseStream(Readable.from([bytes.subarray(0, cut), bytes.subarray(cut)]))).toEqual(parse(text))
    }
  })

  test('refuses chunks of any other kind', async () => {
    await expect(parseStream(bytes)).rejects.toThrow('strings or of Uint8Arrays')
  })

  test('reads web streams, and cancels one after an error', async () => {
    expect(await parseStream(new Blob([text]).stream())).toEqual(parse(text))
    let isCancelled = false
    const endless = new ReadableStream({
      pull: (stream) => stream.enqueue(';'),
      cancel: () => void (isCancelled = true),
    })
    await expect(parseStream(endless)).rejects.toThrow('syntax error')
    expect(isCancelled).toBe(true)
  })

  test.each([[[0xf6, 0x61]], [[0xc3]], [[0xc0, 0x80]], [[0xe0, 0x80, 0x80]], [[0xed, 0xa0, 0x80]]])(
    'refuses the bytes %j',
    async (bad) => {
      await expect(parseStream([Uint8Array.from([0x61, ...bad])])).rejects.toThrow('not UTF-8')
    },
  )
})

test('without a built-in scanner a push parser takes only tokens', () => {
  const parser = load('%define api.push-pull both %token N %% s: N;').createPushParser()
  expect(() => parser.write('1')).toThrow('no built-in scanner')
  parser.push({ type: 'N', value: 1 })
  expect(parser.end()).toBe(1)
})
