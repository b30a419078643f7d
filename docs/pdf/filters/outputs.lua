-- Read the HTML that a cell displayed: a table of the chapter, or a report from the package.

local chapter
local folded_tables = 0

local function typst(code)
  return pandoc.RawBlock("typst", code)
end

local function wrapped(name, blocks)
  return pandoc.Blocks({ typst("#" .. name .. "[") }) .. pandoc.Blocks(blocks) .. { typst("]") }
end

local function read(html)
  html = html:gsub("<details[^>]*>", '<div class="details">'):gsub("</details>", "</div>")
  html = html:gsub("<summary[^>]*>", "<p>"):gsub("</summary>", "</p>")
  return pandoc.read(html, "html").blocks
end

-- Paper cannot unfold anything, so what a screen folds away is printed small.
local function unfold(div)
  return div.classes:includes("details") and wrapped("small-print", div.content) or div.content
end

local function is_folded_table(block)
  return block.t == "Div" and block.classes:includes("details")
    and #block.content == 2 and block.content[2].t == "Table"
end

-- Its summary becomes its caption, and it has a letter, as in "Table 12.A", for its number.
local function lettered(div)
  folded_tables = folded_tables + 1
  local name = string.format("Table %d.%c", chapter:match("^%d+"), 64 + folded_tables)
  local summary, body = table.unpack(div.content)
  if not pandoc.utils.stringify(summary):match("%.$") then summary.content:insert(".") end
  local opening = typst('#plate("' .. name .. '", long: true, small-print[')
  return { opening, body, typst("])["), summary, typst("]") }
end

local function output(block)
  if block.format ~= "html" then return end
  local blocks = read(block.text)
  if #blocks == 1 and blocks[1].t == "Table" then return blocks end
  if #blocks == 1 and is_folded_table(blocks[1]) then return lettered(blocks[1]) end
  blocks = blocks:walk({ Div = unfold })
  if #blocks > 1 and blocks[1].t == "Para" then -- its title
    blocks = wrapped("lead-in", { blocks:remove(1) }) .. blocks
  end
  return wrapped("report", blocks)
end

return { { Meta = function(meta) chapter = meta.chapter end }, { RawBlock = output } }
