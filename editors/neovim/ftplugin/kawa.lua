vim.bo.commentstring = "// %s"
vim.bo.expandtab = true
vim.bo.shiftwidth = 2
vim.bo.cindent = true

vim.treesitter.start()
vim.opt_local.foldexpr = "v:lua.vim.treesitter.foldexpr()"

if vim.fn.executable("kawa") == 1 then
  vim.lsp.start({ name = "kawa", cmd = { "kawa", "lsp" } })
end
