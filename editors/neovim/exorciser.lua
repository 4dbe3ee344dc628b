-- For Neovim's nvim-dap plugin. Copy these lines into your init.lua.
local dap = require("dap")

dap.adapters.exorciser = { type = "executable", command = "exorciser", args = { "dap" } }
dap.configurations.asm = {
  { type = "exorciser", request = "launch", name = "Run this file as a command", program = "${file}" },
  { type = "exorciser", request = "launch", name = "Boot this file as the bootblock", bootblock = "${file}" },
}
