-- Quarto numbers a div with a #tbl- label, but no code block. So a labelled tabtheme block gets such a div around it.

-- The text of a value in YAML. Pandoc's reader would take it for Markdown, and so spoil a shortcode.
local function scalar(source)
  local folded = source:match('^[>|][-+]?%s+(.*)')
  if folded then return folded end
  local double, single = source:match('^"(.*)"'), source:match("^'(.*)'")
  return (double and double:gsub('\\(["\\])', '%1')) or (single and single:gsub("''", "'")) or source:gsub('%s+#.*', '')
end

-- What is written as the options of a cell, after #|. The label and the caption may stand without that too.
local function options_of(code)
  local options = {}
  -- An indented line goes on with the value before it.
  local lines = ('\n' .. code.text):gsub('\n#|  +', ' ')
  for mark, key, value in lines:gmatch('\n(#?|?) ?([%w-]+): *([^\n]*)') do
    if mark == '#|' or key == 'label' or key == 'tbl-cap' then options[key] = scalar(value:match('^(.-)%s*$')) end
  end
  return options
end

local function in_float(code)
  if not code.classes:includes('tabtheme') then return nil end
  local attributes = options_of(code)
  local label = code.identifier ~= '' and code.identifier or attributes.label or ''
  if not label:match('^tbl%-') then return nil end
  attributes.label = nil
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
