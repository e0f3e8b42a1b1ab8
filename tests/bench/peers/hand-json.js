// Validating recursive descent. It never reads past the end, and adds up short integers without slicing them.
import { unescape } from './unq.mjs'

// A module's `var` needs no check that it has been initialised.
var source = ''
var cursor = 0
var length = 0

function fail() {
  throw new Error(`syntax error at ${cursor}`)
}

const at = (index) => (index < length ? source.charCodeAt(index) : -1)

function skipBlanks() {
  const text = source
  const end = length
  for (let index = cursor; index < end; index++) {
    const code = text.charCodeAt(index)
    if (code > 32 || (code !== 32 && code !== 10 && code !== 13 && code !== 9)) {
      cursor = index
      return code
    }
  }
  cursor = end
  return -1
}

function string() {
  const text = source
  const end = length
  const start = cursor + 1
  let hasEscapes = false
  for (let index = start; index < end; index++) {
    const code = text.charCodeAt(index)
    if (code === 34) {
      cursor = index + 1
      return hasEscapes ? unescape(text.slice(start, index)) : text.slice(start, index)
    }
    if (code === 92) {
      hasEscapes = true
      const letter = text[++index]
      if (letter === 'u' ? !/^[0-9a-fA-F]{4}$/.test(text.slice(index + 1, index + 5)) : !'"\\/bfnrt'.includes(letter))
        fail()
    } else if (code < 32) fail()
  }
  fail()
}

function digits(index) {
  let code = at(index)
  if (code < 48 || code > 57) fail()
  do code = at(++index)
  while (code >= 48 && code <= 57)
  return index
}

function number(code) {
  const start = cursor
  const isNegative = code === 45
  let index = start
  let whole = 0
  if (isNegative) code = at(++index)
  if (code === 48) code = at(++index)
  else if (code > 48 && code <= 57) {
    do {
      whole = (whole * 10 + code - 48) | 0
      code = at(++index)
    } while (code >= 48 && code <= 57)
  } else fail()
  if (code !== 46 && (code | 32) !== 101 && index - start < 10 && !isNegative) {
    cursor = index
    return whole
  }
  if (code === 46) code = at((index = digits(index + 1)))
  if ((code | 32) === 101) {
    code = at(++index)
    index = digits(code === 43 || code === 45 ? index + 1 : index)
  }
  cursor = index
  return +source.slice(start, index)
}

function value() {
  let code = skipBlanks()
  switch (code) {
    case 34:
      return string()
    case 123: {
      const object = {}
      cursor++
      if ((code = skipBlanks()) === 125) {
        cursor++
        return object
      }
      for (;;) {
        if (code !== 34) fail()
        const key = string()
        if (skipBlanks() !== 58) fail()
        cursor++
        object[key] = value()
        code = skipBlanks()
        cursor++
        if (code === 125) return object
        if (code !== 44) fail()
        code = skipBlanks()
      }
    }
    case 91: {
      cursor++
      if (skipBlanks() === 93) {
        cursor++
        return []
      }
      const items = [value()]
      for (;;) {
        code = skipBlanks()
        cursor++
        if (code === 93) return items
        if (code !== 44) fail()
        items.push(value())
      }
    }
    case 116:
      if (at(cursor + 1) !== 114 || at(cursor + 2) !== 117 || at(cursor + 3) !== 101) fail()
      cursor += 4
      return true
    case 102:
      if (at(cursor + 1) !== 97 || at(cursor + 2) !== 108 || at(cursor + 3) !== 115 || at(cursor + 4) !== 101) fail()
      cursor += 5
      return false
    case 110:
      if (at(cursor + 1) !== 117 || at(cursor + 2) !== 108 || at(cursor + 3) !== 108) fail()
      cursor += 4
      return null
    default:
      return number(code)
  }
}

export function parse(text) {
  source = text
  cursor = 0
  length = text.length
  const result = value()
  if (skipBlanks() !== -1) fail()
  return result
}
