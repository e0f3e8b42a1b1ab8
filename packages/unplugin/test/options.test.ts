import { expect, test } from 'vitest'
import gaur from '../src/rollup.js'

test.each([
  [{ defines: {} }, "unknown option 'defines'"],
  [{ dialect: 'yacc' }, "option 'dialect' must be 'bison' or 'jison'"],
  [{ define: 'lr.type=ielr' }, "option 'define' must be"],
  [{ warnings: true }, "option 'warnings' must be"],
  [{ include: [1] }, "option 'include' must be"],
  [{ dts: 'types.d.ts' }, "option 'dts' must be"],
])('refuses %j by name', (options, message) => {
  expect(() => gaur(options as never)).toThrow(message)
})
