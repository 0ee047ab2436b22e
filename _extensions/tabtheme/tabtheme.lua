-- Runs tabtheme's Pandoc filter, once Quarto has numbered the tables and before it writes them.

local FLOAT = 'tabtheme-float'
local SCRIPT = pandoc.path.join({ 'node_modules', 'tabtheme', 'dist', 'pandoc-filter.js' })

local function existing(...)
  local path = pandoc.path.join({ ... })
  local file = io.open(path)
  return file and file:close() and path or nil
end

-- The project's own tabtheme, or else a global one. Node runs the script itself, so that Windows needs no .cmd file.
local function find_filter()
  local folder, inner = pandoc.system.get_working_directory(), nil
  while folder ~= inner do
    local script = existing(folder, SCRIPT)
    if script then return 'node', { script, FORMAT } end
    folder, inner = pandoc.path.directory(folder), folder
  end
  for _, own in ipairs(pandoc.path.split_search_path(os.getenv('PATH') or '')) do
    -- On Windows, npm keeps a global package beside its commands.
    local script = existing(own, SCRIPT)
    if script then return 'node', { script, FORMAT } end
    local command = existing(own, pandoc.system.os == 'mingw32' and 'tabtheme-pandoc.cmd' or 'tabtheme-pandoc')
    if command then return command, { FORMAT } end
  end
end

local function stop(message)
  io.stderr:write('tabtheme: error: ' .. message .. '\n')
  os.exit(1)
end

-- The class that the document gives all its tables, which Quarto has yet to put on them.
local column

local function note_column(meta)
  column = meta['tbl-column'] and 'column-' .. pandoc.utils.stringify(meta['tbl-column'])
end

-- Only Lua can see a float's label and attributes, so a div around the float shows them to the filter.
local function show_float(float, node)
  local attributes = {}
  for key, value in pairs(float.attributes or {}) do
    if type(key) == 'string' and type(value) == 'string' then attributes[key] = value end
  end
  local classes = pandoc.List({ FLOAT }) .. pandoc.List(float.classes or {})
  if float.type == 'Table' and quarto.doc.is_format('latex') then
    if column and not classes:find_if(function(class) return class:match('^column%-') end) then classes:insert(column) end
    -- Quarto takes anything in the margin but a table of Pandoc's for a figure.
    if classes:includes('column-margin') or classes:includes('aside') then float.attributes['fig-env'] = 'margintable' end
  end
  return pandoc.Div({ node }, pandoc.Attr(float.identifier, classes, attributes))
end

local function run_filter(document)
  local has_tables = false
  document:walk({
    Table = function() has_tables = true end,
    RawBlock = function(raw) has_tables = has_tables or raw.text:find('\\toprule') ~= nil end,
    CodeBlock = function(code) has_tables = has_tables or code.classes:includes('tabtheme') end,
  })
  if not has_tables then return nil end
  local command, arguments = find_filter()
  if not command then stop('it is not installed\n  hint: install it with npm, in the project or globally') end
  local has_run, result = pcall(pandoc.pipe, command, arguments, pandoc.write(document, 'json'))
  if has_run then return pandoc.read(result, 'json') end
  -- A filter that has started has said what is wrong.
  if type(result) == 'table' and result.error_code then os.exit(1) end
  stop('cannot run ' .. command .. '\n  hint: install Node.js 20 or later, and put it on the PATH')
end

local function hide_float(div)
  if div.classes:includes(FLOAT) then return div.content end
end

-- Quarto expects one block where a float is visible on a condition, and the filter may have put others around it.
local function in_one_block(conditional)
  if pandoc.utils.type(conditional.node) ~= 'Blocks' then return nil end
  conditional.node = pandoc.Div(conditional.node)
  return conditional
end

return {
  { Meta = note_column },
  { FloatRefTarget = show_float },
  { Pandoc = run_filter },
  { Div = hide_float },
  { ConditionalBlock = in_one_block },
}
