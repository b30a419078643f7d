-- Keep Typst from changing the marks that were written.

function Str(word)
  -- It would take an apostrophe after a digit for a prime, and three full stops for an ellipsis.
  local before, mark, after = word.text:match("^(.*%d)(’)(.*)$")
  if not before then before, mark, after = word.text:match("^(.-)(%.%.%.)(.*)$") end
  if not before then return end
  return { pandoc.Str(before), pandoc.RawInline("typst", '#"' .. mark .. '";'), pandoc.Str(after) }
end
