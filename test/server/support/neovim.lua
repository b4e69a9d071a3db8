-- Drives `hdmas lsp --stdio` with Neovim's own client, and prints what Neovim has been told as JSON.
local function wait(condition)
  assert(vim.wait(100000, condition, 20), 'The server did not answer.')
end

local function run()
  local buffer = vim.api.nvim_get_current_buf()
  local id = vim.lsp.start_client({ name = 'hdmas', cmd = { vim.env.HDMAS_NODE, vim.env.HDMAS_CLI, 'lsp', '--stdio' } })
  vim.lsp.buf_attach_client(buffer, id)
  local function request(method, params)
    local answer = vim.lsp.buf_request_sync(buffer, method, params, 100000)[id]
    return assert(answer.result, vim.inspect(answer.error))
  end
  local function diagnostic(code)
    return vim.tbl_filter(function(found) return found.code == code end, vim.diagnostic.get(buffer))[1]
  end
  local function lenses()
    return request('textDocument/codeLens', { textDocument = vim.lsp.util.make_text_document_params() })
  end
  local function click(title)
    local lens = vim.tbl_filter(function(found) return found.command.title == title end, lenses())[1]
    return request('workspace/executeCommand', lens.command)
  end

  local seen = {}
  wait(function() return diagnostic('gap') end)
  seen.gap = diagnostic('gap').message
  vim.cmd('%s/when push < hold/otherwise/')
  wait(function() return #vim.diagnostic.get(buffer) == 0 end)

  vim.fn.search('check enough', 'e')
  seen.hover = request('textDocument/hover', vim.lsp.util.make_position_params(0, 'utf-16')).contents.value
  click('Check all')
  seen.lenses = vim.tbl_map(function(lens) return lens.command.title end, lenses())
  wait(function() return diagnostic('check-failed') end)
  seen.failedLine = diagnostic('check-failed').lnum
  seen.explanation = click('Why?')
  return seen
end

local ok, seen = pcall(run)
io.stdout:write(vim.json.encode(ok and seen or { error = seen }))
vim.cmd('qall!')
