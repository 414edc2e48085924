-- The checks, which `run` makes in a headless Neovim that has the package installed.

local function expect(found, wanted)
  assert(vim.deep_equal(found, wanted), ("found %s, wanted %s"):format(vim.inspect(found), vim.inspect(wanted)))
end

local function parser_and_queries()
  local root = vim.treesitter.get_parser(0, "kawa"):parse()[1]:root()
  expect(root:has_error(), false)
  local get_query = vim.treesitter.query.get or vim.treesitter.query.get_query
  for _, name in ipairs({ "highlights", "locals", "tags", "folds", "indents", "textobjects" }) do
    assert(get_query("kawa", name):iter_captures(root, 0, 0, 99)(), name .. " captures nothing")
  end
end

---@param text string
local function go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V" .. text, "c") > 0, text)
end

local function colours()
  for text, capture in pairs({
    ["A sample"] = "comment",
    ["class"] = "keyword.type",
    ["point"] = "type",
    ["show"] = "function.method",
    ["final)"] = "variable.parameter",
    ["final;"] = "variable",
    ["\\\\n"] = "string.escape",
    ["x *"] = "property",
    ["print"] = "function.builtin",
  }) do
    go_to(text)
    local captures = vim.treesitter.get_captures_at_cursor()
    expect(captures[#captures], capture)
  end
end

local function folds()
  vim.wo.foldmethod = "expr"
  expect({ vim.fn.foldlevel(1), vim.fn.foldlevel(3), vim.fn.foldlevel(6) }, { 0, 1, 2 })
  vim.wo.foldenable = false
end

local function typing_keeps_the_style()
  local tidy = vim.fn.getline(1, "$")
  vim.cmd("silent %left | silent normal! gg=G")
  expect(vim.fn.getline(1, "$"), tidy)
end

local passed, problem = pcall(function()
  vim.cmd("edit sample.kwa")
  parser_and_queries()
  if vim.fn.has("nvim-0.9") == 1 then
    expect(vim.bo.filetype, "kawa")
    colours()
    folds()
    typing_keeps_the_style()
  end
  if vim.fn.has("nvim-0.10") == 1 then
    dofile("server.lua")()
  end
end)
io.stdout:write(("Neovim 0.%d: %s\n"):format(vim.version().minor, passed and "passed" or problem))
vim.cmd(passed and "quitall!" or "cquit")
