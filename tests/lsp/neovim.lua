-- Drives the server through Neovim's own client, in the buffer of calc.y, and writes what it saw to result.json.
local seen = {}

local function wait_for(what, condition)
  assert(vim.wait(120000, condition, 20), 'no ' .. what)
end

local function move_to(pattern)
  assert(vim.fn.search(pattern, 'w') > 0, 'no ' .. pattern)
end

local function ask(method, more)
  local params = vim.tbl_extend('force', vim.lsp.util.make_position_params(0, 'utf-16'), more or {})
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, 120000)))
  return assert(answer.result, method .. ' failed')
end

local function drive()
  wait_for('conflict', function() return #vim.diagnostic.get(0) > 0 end)
  local conflict = vim.diagnostic.get(0)[1]
  seen.conflict = conflict.message
  seen.marked = vim.fn.getline(conflict.lnum + 1):sub(conflict.col + 1, conflict.end_col)

  move_to("sum '+' sum")
  local range = vim.lsp.util.make_range_params(0, 'utf-16').range
  local fix = ask('codeAction', { range = range, context = { diagnostics = {} } })[1]
  seen.fix = fix.title
  vim.lsp.util.apply_workspace_edit(fix.edit, 'utf-16')
  wait_for('end of the conflict', function() return #vim.diagnostic.get(0) == 0 end)

  move_to([[\*/ \zsNUM]])
  seen.hover = ask('hover').contents.value
  seen.definition = ask('definition')[1].range.start.line + 1
  vim.lsp.util.apply_workspace_edit(ask('rename', { newName = 'INTEGER' }), 'utf-16')
  vim.cmd('silent wall')

  move_to([[+ \$\zs3]])
  vim.cmd('normal! a.x')
  seen.completions = vim.tbl_map(function(item) return item.label end, ask('completion'))
  wait_for('type error', function() return #vim.diagnostic.get(0) > 0 end)
  seen.typeError = vim.diagnostic.get(0)[1].message
end

local ok, failure = pcall(drive)
vim.fn.writefile({ vim.fn.json_encode(ok and seen or { failure = failure }) }, 'result.json')
vim.cmd('qall!')
