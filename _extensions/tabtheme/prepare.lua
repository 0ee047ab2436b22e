-- Quarto numbers a div with a #tbl- label, but no code block. So a labelled tabtheme block gets such a div around it.

-- The value of a line such as `label: tbl-rain`, which may be written as an option of a cell, after #|.
local function option(code, key)
  local lines = '\n' .. code.text .. '\n'
  local value = lines:match('\n#| *' .. key .. ': *(.-)%s*\n') or lines:match('\n' .. key .. ': *(.-)%s*\n')
  return value and (value:match('^"(.*)"$') or value:match("^'(.*)'$") or value)
end

local function in_float(code)
  if not code.classes:includes('tabtheme') then return nil end
  local label = code.identifier ~= '' and code.identifier or option(code, 'label') or ''
  if not label:match('^tbl%-') then return nil end
  local attributes = { ['tbl-cap'] = option(code, 'tbl%-cap') }
  for key, value in pairs(code.attributes) do
    if key:match('^tbl%-') then attributes[key] = value end
  end
  code.identifier = ''
  local columns = code.classes:filter(function(class) return class:match('^column%-') end)
  return pandoc.Div({ code }, pandoc.Attr(label, columns, attributes)), false
end

return {
  {
    traverse = 'topdown',
    CodeBlock = in_float,
    -- A block that is alone in its author's div has a label already.
    Div = function(div)
      local first = div.content[1]
      local has_label = div.identifier:match('^tbl%-') and #div.content <= 2 and first and first.identifier == ''
      if has_label and first.t == 'CodeBlock' then return div, false end
    end,
  },
}
