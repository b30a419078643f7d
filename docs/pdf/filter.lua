-- Pandoc filter: turn links between notebooks into cross-references, and size the tables.

local chapter

local function typst(code)
  return pandoc.RawInline("typst", code)
end

local function label(heading)
  local title = pandoc.utils.stringify(heading)
  heading.identifier = heading.level == 1 and chapter or chapter .. ":" .. title:gsub("[^%w.]", "-")
  return heading
end

local function cross_reference(link)
  if link.target:match("^https?:") then return link end
  local name, section = link.target:match("([%w_]+)%.ipynb#?(.*)")
  name = name or link.target:match("(references)%.md")
  if not name then return link.content end -- a page that the PDF does not hold
  if section and section ~= "" then
    local target = "<" .. name .. ":" .. section .. ">"
    link.content:insert(typst(", p.~#context counter(page).at(" .. target .. ").first();"))
    name = name .. ":" .. section
  end
  link.target = "#" .. name
  return link
end

-- Pandoc would set the bars as relations, with space about them, and drop the thick space.
local function respace(math)
  math.text = math.text:gsub("\\lvert", "\\left|"):gsub("\\rvert", "\\right|"):gsub("\\;", "\\,")
  return math
end

local function unwrap(div)
  return div.content
end

local function name(cell)
  return pandoc.utils.stringify(cell.contents)
end

local function set_table(table)
  local first, second = table.head.rows[1], table.head.rows[2]
  if second and name(first.cells[1]) == "" and name(second.cells[2]) == "" then
    first.cells[1] = second.cells[1] -- pandas gives the name of the index a row of its own
    table.head.rows = { first }
  end
  -- Typst shares out the width, except that the ledger's notes would squeeze its other columns.
  local heads = first and first.cells or {}
  local ledger = #heads == 6 and name(heads[#heads]) == "note"
  local shares = { quantity = 0.19, note = 0.29, source = 0.11, printed = 0.14, computed = 0.14 }
  for column = 1, #table.colspecs do
    table.colspecs[column] = { pandoc.AlignLeft, ledger and shares[name(heads[column])] or nil }
  end
  for _, cell in ipairs(heads) do
    cell.contents = { pandoc.Plain(pandoc.Strong(pandoc.utils.blocks_to_inlines(cell.contents))) }
  end
  return table
end

return {
  { Meta = function(meta) chapter = meta.chapter end },
  { Header = label, Link = cross_reference, Math = respace, Table = set_table, Div = unwrap },
}
