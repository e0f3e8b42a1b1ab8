import { expect, test } from 'vitest'
import { decodeSource } from '../src/shared.js'

const TEXT = '%token größe\r\n%% s: "😀\uFFFD";'
const utf16 = (text: string) => Buffer.from(text, 'utf16le')

test.each([
  ['utf-8', false, Buffer.from(TEXT)],
  ['utf-8', true, Buffer.from(`\uFEFF${TEXT}`)],
  ['utf-16le', false, utf16(TEXT)],
  ['utf-16le', true, utf16(`\uFEFF${TEXT}`)],
  ['utf-16be', false, utf16(TEXT).swap16()],
  ['utf-16be', true, utf16(`\uFEFF${TEXT}`).swap16()],
])('reads %s, with a mark: %s', (encoding, hasByteOrderMark, bytes) => {
  expect(decodeSource(bytes, 'g.y')).toEqual({ text: TEXT, diagnostics: [], encoding, hasByteOrderMark })
})

test.each(['', 'a', 'some text\0with a zero'])('reads %j as UTF-8', (text) => {
  expect(decodeSource(Buffer.from(text), 'g.y').text).toBe(text)
})

test.each([
  [Buffer.from('a\r\nbé', 'latin1'), '2:2', /0xE9 is not valid UTF-8.*Latin-1/],
  [Buffer.concat([Buffer.from('\uFEFFé\uFFFD'), Buffer.of(0x93)]), '1:3', /0x93 is not valid UTF-8/],
  [Buffer.from('a😀').subarray(0, -1), '1:2', /0xF0 is not valid UTF-8/],
  [utf16('\uFEFFa\n\uD800b'), '2:1', /invalid UTF-16/],
  [utf16('\uFEFFab').subarray(0, -1), '1:2', /invalid UTF-16/],
  [Buffer.from('fffe000061000000', 'hex'), '1:1', /UTF-32/],
  [Buffer.from('0000006100000062', 'hex'), '1:1', /UTF-32/],
])('refuses bad bytes at their place (%#)', (bytes, place, message) => {
  const { text, diagnostics } = decodeSource(bytes, 'g.y')
  const { line, column } = diagnostics[0].location.start
  expect([text, `${line}:${column}`]).toEqual([undefined, place])
  expect(diagnostics[0].message).toMatch(message)
})
