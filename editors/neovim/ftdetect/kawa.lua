vim.filetype.add({ extension = { kwa = "kawa" } })
