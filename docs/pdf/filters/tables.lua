-- Hand each table to `tabular` in tables.typ, with its numbers lined up on the decimal point.

local function typst(code)
  return pandoc.RawInline("typst", code)
end

local function text(cell)
  return pandoc.utils.stringify(cell.contents)
end

-- The point and the digits after it, if the cell holds a number and nothing else.
local function decimals_of(cell)
  return text(cell):gsub("^−", "-"):match("^%-?%d[%d,]*(%.?%d*%%?)$")
end

local function all_numbers(cells)
  return #cells > 0 and #cells:filter(decimals_of) == #cells
end

-- Give each number invisible decimals, until it has as many as the longest.
local function line_up(cells)
  local decimals, longest = {}, ""
  for i, cell in ipairs(cells) do
    if text(cell):match("%a%a") then return end -- a column with words in it is simply set flush
    decimals[i] = decimals_of(cell)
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

local function has_two_lines(cell)
  local inlines = pandoc.utils.blocks_to_inlines(cell.contents)
  return inlines:find_if(function(inline) return inline.t == "LineBreak" end) ~= nil
end

local function written(row)
  -- Where one entry has a label above it, as in a marked sheet, the others stay level with it.
  local labelled = pandoc.List(row.cells):find_if(has_two_lines)
  local inlines = pandoc.Inlines(typst("("))
  for _, cell in ipairs(row.cells) do
    assert(cell.row_span * cell.col_span == 1, "a table has merged cells: use show_table")
    inlines:insert(typst("[#[];")) -- or an entry such as "- 1" would open a list
    if labelled and not has_two_lines(cell) then inlines:insert(pandoc.LineBreak()) end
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
    numeric = numeric or head and all_numbers(cells)
    if numeric then line_up(cells) end
    sides:insert(numeric and "right" or "left")
  end
  local call = pandoc.Inlines(typst("#tabular((" .. table.concat(sides, ", ") .. ",),\n"))
  call:extend(head and written(head) or { typst("(),\n") })
  for _, row in ipairs(rows) do call:extend(written(row)) end
  call:insert(typst(")"))
  return pandoc.Plain(call)
end
