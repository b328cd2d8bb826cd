-- Lua, by Luacheck's lexer, since Lua's own is not open to programs.

local decoder = require("luacheck.decoder")
local lexer = require("luacheck.lexer")

local KINDS = {short_comment = "comment", long_comment = "comment", string = "string"}

local function print_regions(text)
    -- The lexer counts in characters, and this makes them the same as bytes.
    local state = lexer.new_state(decoder.decode((text:gsub("[\128-\255]", "x"))))
    print("comment 0 " .. state.offset - 1) -- It has passed a shebang.
    while true do
        local token, _, _, start = lexer.next_token(state)
        if token == nil or token == "eof" then
            return print(token and "done" or "rejected")
        elseif KINDS[token] then
            print(("%s %d %d"):format(KINDS[token], start - 1, state.offset - 1))
        end
    end
end

for path in io.lines() do
    local file = assert(io.open(path, "rb"))
    print_regions(file:read("*a"))
    file:close()
end
