-- The checks of `kawa lsp`, through Neovim's own client and commands, in a buffer that holds `sample.kwa`.

---@param what string
---@param is_done fun(): any
local function await(what, is_done)
  assert(vim.wait(20000, is_done, 10), "no " .. what .. " in\n" .. table.concat(vim.fn.getline(1, "$"), "\n"))
end

---@param number integer
---@param text string
local function await_line(number, text)
  await(text, function() return vim.fn.getline(number) == text end)
end

---@param text string
local function go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V" .. text, "c") > 0, text)
end

---@param text string
local function await_window_with(text)
  await(text, function()
    local window = vim.b.lsp_floating_preview
    return window and vim.api.nvim_win_is_valid(window)
      and table.concat(vim.fn.getbufline(vim.fn.winbufnr(window), 1, "$")):find(text, 1, true)
  end)
  vim.cmd("fclose")
end

local function colours()
  go_to("final;")
  await("semantic token", function()
    local tokens = vim.lsp.semantic_tokens.get_at_pos()
    return tokens and tokens[1] and tokens[1].type == "parameter"
  end)
end

local function a_typo_is_reported_and_fixed()
  vim.fn.setline(13, '  print("😀é", p.shwo(2));')
  await("diagnostic", function() return #vim.diagnostic.get(0) == 1 end)
  local found = vim.diagnostic.get(0)[1]
  assert(vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col) == "shwo", vim.inspect(found))
  go_to("shwo")
  vim.lsp.buf.code_action({ apply = true })
  await_line(13, '  print("😀é", p.show(2));')
  await("end of the diagnostic", function() return #vim.diagnostic.get(0) == 0 end)
end

local function navigation()
  go_to("show(2")
  vim.lsp.buf.hover()
  await_window_with("string point.show(int final)")
  go_to("2))")
  vim.lsp.buf.signature_help()
  await_window_with("show(int final) -> string")
  go_to("show(2")
  vim.lsp.buf.definition()
  await("jump", function() return vim.fn.line(".") == 5 end)

  for request, lines in pairs({
    [function(options) vim.lsp.buf.references(nil, options) end] = { 5, 13 },
    [vim.lsp.buf.document_symbol] = { 2, 3, 5, 10 },
  }) do
    local listed
    request({ on_list = function(list) listed = vim.tbl_map(function(item) return item.lnum end, list.items) end })
    await("list " .. vim.inspect(lines), function() return vim.deep_equal(listed, lines) end)
  end
end

local function rename_and_format()
  go_to("show(2")
  vim.lsp.buf.rename("présente")
  await_line(13, '  print("😀é", p.présente(2));')
  await_line(5, "  method string présente(int final) {")
  local tidy = vim.fn.getline(1, "$")
  vim.cmd("silent %left | silent %substitute/, / ,/")
  vim.lsp.buf.format({ timeout_ms = 20000 })
  assert(vim.deep_equal(vim.fn.getline(1, "$"), tidy), vim.inspect(vim.fn.getline(1, "$")))
end

local function completion()
  vim.fn.append(12, '  print("😀", p. ')
  vim.fn.cursor(13, 99)
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/completion", params, 20000))
  local labels = vim.tbl_map(function(item) return item.label end, answer.result)
  assert(vim.deep_equal(labels, { "présente", "x" }), vim.inspect(labels))
end

return function()
  await("server", function() return #vim.lsp.get_clients({ bufnr = 0, name = "kawa" }) == 1 end)
  colours()
  a_typo_is_reported_and_fixed()
  navigation()
  rename_and_format()
  completion()

  vim.cmd("hide edit ++fileformat=dos nouveau\\ é.kwa")
  vim.fn.setline(1, { "main {", "  print(nothing);", "}" })
  await("diagnostic in a file that is not saved yet", function() return #vim.diagnostic.get(0) == 1 end)
  assert(#vim.lsp.get_clients() == 1, "each buffer has a server of its own")
end
