-- Join each figure or table to the caption that follows it, and keep together what is read together.

local function typst(code)
  return pandoc.RawBlock("typst", code)
end

-- The Typst function that an earlier step has made of this block, if any.
local function call(block)
  if block and (block.t == "Para" or block.t == "Plain") then block = block.content[1] end
  return block and block.format == "typst" and block.text:match("^#(%a+)%(")
end

-- A caption is a paragraph that opens with its name in bold, such as "**Figure 7.2.**".
local function name(block)
  local first = block and block.t == "Para" and block.content[1]
  if not first or first.t ~= "Strong" then return end
  local kind, number = pandoc.utils.stringify(first):match("^(%a+)\u{a0}([%d.]+)%.$")
  return (kind == "Figure" or kind == "Table") and kind .. " " .. number
end

local function is_result(block)
  return call(block) == "printed" or block.text == "#report["
end

local function leads_into(block, following)
  if block.t ~= "Para" or call(block) then return false end
  return call(following) == "formula" or pandoc.utils.stringify(block):match(":$")
end

function Pandoc(document)
  local blocks, joined, i = document.blocks, pandoc.Blocks({}), 1
  while i <= #blocks do
    local block, following = blocks[i], blocks[i + 1]
    if (call(block) == "picture" or call(block) == "tabular") and name(following) then
      local opening = typst('#plate("' .. name(following) .. '")[')
      following.content:remove(1)
      joined:extend({ opening, block, typst("]["), following, typst("]") })
      i = i + 1
    elseif following and call(block) == "listing" and is_result(following) then
      joined:insert(typst((block.text:gsub("^#listing%(", "%0sticky: true, "))))
    elseif following and leads_into(block, following) then
      joined:extend({ typst("#lead-in["), block, typst("]") })
    else
      joined:insert(block)
    end
    i = i + 1
  end
  document.blocks = joined
  return document
end
