// Recursive descent with precedence climbing. A punctuation token is its character's code.
const END = 0
const ID = 1
const NUM = 2
const CMP = 3
const LET = 4
const IF = 5
const ELSE = 6
const WHILE = 7
const IS_WORD = new Uint8Array(128).map((_, code) => /\w/.test(String.fromCharCode(code)))

// A module's `var` needs no check that it has been initialised.
var source = ''
var cursor = 0
var length = 0
var token = 0
var tokenValue = null

function fail() {
  throw new Error(`syntax error at ${cursor}`)
}

function next() {
  const text = source
  const end = length
  let index = cursor
  let code = 0
  for (; ; index++) {
    if (index >= end) {
      cursor = index
      token = END
      return
    }
    code = text.charCodeAt(index)
    if (code === 32 || code === 10 || code === 13 || code === 9) continue
    if (code !== 47 || index + 1 >= end || text.charCodeAt(index + 1) !== 47) break
    while (index < end && text.charCodeAt(index) !== 10) index++
  }
  const start = index++
  if (code >= 48 && code <= 57) {
    let whole = code - 48
    let hasFraction = false
    while (index < end && (code = text.charCodeAt(index)) >= 48 && code <= 57) {
      whole = (whole * 10 + code - 48) | 0
      index++
    }
    if (code === 46 && index + 1 < end && (code = text.charCodeAt(index + 1)) >= 48 && code <= 57) {
      hasFraction = true
      index += 2
      while (index < end && (code = text.charCodeAt(index)) >= 48 && code <= 57) index++
    }
    tokenValue = hasFraction || index - start > 9 ? +text.slice(start, index) : whole
    token = NUM
  } else if (code < 128 && IS_WORD[code]) {
    const first = code
    while (index < end && (code = text.charCodeAt(index)) < 128 && IS_WORD[code]) index++
    const word = (tokenValue = text.slice(start, index))
    const size = index - start
    if (first === 108 && size === 3 && word === 'let') token = LET
    else if (first === 105 && size === 2 && word === 'if') token = IF
    else if (first === 101 && size === 4 && word === 'else') token = ELSE
    else token = first === 119 && size === 5 && word === 'while' ? WHILE : ID
  } else if ((code >= 60 && code <= 62) || code === 33) {
    if (index < end && text.charCodeAt(index) === 61) {
      index++
      token = CMP
      tokenValue = code === 60 ? '<=' : code === 62 ? '>=' : code === 61 ? '==' : '!='
    } else if (code === 60 || code === 62) {
      token = CMP
      tokenValue = code === 60 ? '<' : '>'
    } else token = code
  } else {
    if (code < 32) fail()
    token = code
  }
  cursor = index
}

function eat(expected) {
  if (token !== expected) fail()
  next()
}

function call(name) {
  next()
  let args
  if (token === 41) args = []
  else {
    args = [expression(0)]
    while (token === 44) {
      next()
      args.push(expression(0))
    }
  }
  eat(41)
  return { type: 'Call', name, args }
}

function expression(floor) {
  let left
  if (token === ID) {
    const name = tokenValue
    next()
    left = token === 40 ? call(name) : { type: 'Id', name }
  } else if (token === NUM) {
    left = { type: 'Num', value: tokenValue }
    next()
  } else if (token === 40) {
    next()
    left = expression(0)
    eat(41)
  } else if (token === 45) {
    next()
    left = { type: 'Neg', arg: expression(3) }
  } else fail()
  for (;;) {
    let op
    let level
    switch (token) {
      case 43:
        op = '+'
        level = 2
        break
      case 45:
        op = '-'
        level = 2
        break
      case 42:
        op = '*'
        level = 3
        break
      case 47:
        op = '/'
        level = 3
        break
      case 94:
        op = '^'
        level = 4
        break
      case CMP:
        op = tokenValue
        level = 1
        break
      default:
        return left
    }
    if (level <= floor) return left
    next()
    const right = expression(level === 4 ? 3 : level)
    left = { type: 'Bin', op, left, right }
  }
}

function block() {
  eat(123)
  const statements = []
  while (token !== 125) statements.push(statement())
  next()
  return statements
}

function statement() {
  switch (token) {
    case ID: {
      const name = tokenValue
      next()
      if (token === 40) {
        const called = call(name)
        eat(59)
        return { type: 'Do', call: called }
      }
      eat(61)
      const value = expression(0)
      eat(59)
      return { type: 'Assign', name, value }
    }
    case LET: {
      next()
      const name = tokenValue
      eat(ID)
      eat(61)
      const value = expression(0)
      eat(59)
      return { type: 'Let', name, value }
    }
    case IF: {
      next()
      eat(40)
      const test = expression(0)
      eat(41)
      const yes = block()
      let no = null
      if (token === ELSE) {
        next()
        no = block()
      }
      return { type: 'If', test, yes, no }
    }
    case WHILE: {
      next()
      eat(40)
      const test = expression(0)
      eat(41)
      const body = block()
      return { type: 'While', test, body }
    }
    default:
      fail()
  }
}

export function parse(text) {
  source = text
  cursor = 0
  length = text.length
  next()
  const statements = []
  while (token !== END) statements.push(statement())
  return statements
}
