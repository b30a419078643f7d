-- Hand each table to `tabular` in tables.typ, with its numbers lined up on the decimal point.

local function typst(code)
  return pandoc.RawInline("typst", code)
end

local function text(cell)
  return pandoc.utils.stringify(cell.contents)
end

-- Give each number invisible decimals, until it has as many as the longest.
local function line_up(cells)
  local decimals, longest = {}, ""
  for i, cell in ipairs(cells) do
    if text(cell):match("%a%a") then return end -- a column with words in it is simply set flush
    decimals[i] = text(cell):gsub("^−", ""):match("^[%d,]+(%.?%d*%%?)$")
    if decimals[i] and #decimals[i] > 13 then decimals[i] = nil end -- too long to make room for
    if decimals[i] and #decimals[i] > #longest then longest = decimals[i] end
  end
  for i, own in pairs(decimals) do
    if own ~= longest then
      local padding = string.format('#pad-to("%s", "%s")', longest, own)
      cells[i].contents[1].content:insert(typst(padding))
    end
  end
end

local function written(row)
  local inlines = pandoc.Inlines(typst("("))
  for _, cell in ipairs(row.cells) do
    assert(cell.row_span * cell.col_span == 1, "a table has merged cells: use show_table")
    inlines:insert(typst("[#[];")) -- or an entry such as "- 1" would open a list
    inlines:extend(pandoc.utils.blocks_to_inlines(cell.contents))
    inlines:insert(typst("], "))
  end
  inlines:insert(typst("),\n"))
  return inlines
end

function Table(given)
  local rows = pandoc.List(given.head.rows)
  local head = rows[1] and rows:remove(1)
  for _, body in ipairs(given.bodies) do rows:extend(body.body) end
  local sides = pandoc.List()
  for column, spec in ipairs(given.colspecs) do
    local cells = rows:map(function(row) return row.cells[column] end)
    local numeric = spec[1] == "AlignRight" or cells[1] and cells[1].classes:includes("number")
    if numeric then line_up(cells) end
    sides:insert(numeric and "right" or "left")
  end
  local call = pandoc.Inlines(typst("#tabular((" .. table.concat(sides, ", ") .. ",),\n"))
  call:extend(head and written(head) or { typst("(),\n") })
  for _, row in ipairs(rows) do call:extend(written(row)) end
  call:insert(typst(")"))
  return pandoc.Plain(call)
end
