// Before TeX Live 2024, `openout_any` does not bind a document's Lua, which may write and delete wherever its user may.

/**
 * A start-up script for lualatex. It leaves Lua the folder that TABTHEME_WRITABLE names, and the cache of fonts. The
 * option --safer would do more, but no font can be loaded under it.
 */
export const LUA_GUARD = String.raw`
local concat, insert, remove = table.concat, table.insert, table.remove
local find, gmatch, gsub, sub = string.find, string.gmatch, string.gsub, string.sub
local currentdir, expand, ipairs, type = lfs.currentdir, kpse.expand_braces, ipairs, type
local is_windows = os.type == "windows"

-- The absolute path without . and .., and with a slash at its end.
local function normal(path)
  if not find(path, is_windows and "^%a?:?[/\\]" or "^/") then path = currentdir() .. "/" .. path end
  local parts = {}
  for part in gmatch(is_windows and gsub(path, "\\", "/"):lower() or path, "[^/]+") do
    if part == ".." then remove(parts) elseif part ~= "." then insert(parts, part .. "/") end
  end
  return concat(parts)
end

local roots = { normal(os.getenv("TABTHEME_WRITABLE")) }
local knows_caches = false

-- The folders above a cache may have to be made too.
local function may_change(path, may_lie_above)
  if type(path) ~= "string" then return true end
  -- kpathsea is not yet set up while this script is read.
  if not knows_caches then
    knows_caches = true
    for cache in gmatch(expand("{$TEXMFCACHE,$TEXMFVAR}"), is_windows and "[^;]+" or "[^:;]+") do
      insert(roots, normal((gsub(cache, "^!!", ""))))
    end
  end
  path = normal(path)
  for _, root in ipairs(roots) do
    if sub(path, 1, #root) == root or (may_lie_above and sub(root, 1, #path) == path) then return true end
  end
  return false
end

local function guard(library, name, allows)
  local original = library and library[name]
  if not original then return end
  library[name] = function(...)
    if allows(...) then return original(...) end
    return nil, "tabtheme lets a document write only into its temporary copy"
  end
end

local function may_open(path, mode) return not find(mode or "r", "[wa+]") or may_change(path) end
local function may_change_it(path) return may_change(path) end
guard(io, "open", may_open)
guard(gzip, "open", may_open)
guard(io, "output", may_change_it)
guard(os, "remove", may_change_it)
guard(os, "rename", function(from, to) return may_change(from) and may_change(to) end)
guard(os, "tmpdir", function(template) return may_change(template or ".") end)
guard(lfs, "rmdir", may_change_it)
guard(lfs, "touch", may_change_it)
guard(lfs, "lock_dir", may_change_it)
guard(lfs, "mkdir", function(path) return may_change(path, true) end)
guard(lfs, "mkdirp", function(path) return may_change(path, true) end)
guard(lfs, "link", function() return false end)

-- MetaPost opens its files itself, under the names that this function gives it.
guard(mplib, "new", function(options)
  local locate = options.find_file or function(name) return name end
  options.find_file = function(name, mode, kind)
    local path = locate(name, mode, kind)
    return may_open(path, mode) and path or nil
  end
  return true
end)

-- These would give the unguarded functions back.
debug.getupvalue, debug.setupvalue, debug.upvaluejoin = nil, nil, nil
`;
