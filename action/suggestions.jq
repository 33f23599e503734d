# Turns the diff of the file $path, with one line of context, into review comments that suggest its hunks.

def is_kept: startswith(" ");

# A suggestion replaces lines, so a hunk that only adds keeps one line of context.
def narrowed:
  if (.lines[-1] | is_kept) and any(.lines[:-1][]; startswith("+") | not) then .lines |= .[:-1] else . end
  | if (.lines[0] | is_kept) and any(.lines[1:][]; startswith("+") | not) then .lines |= .[1:] | .first += 1 else . end;

def comment:
  (.first + (.lines | map(select(startswith("+") | not)) | length) - 1) as $last
  | (.lines | map(select(startswith("-") | not) | .[1:] | rtrimstr("\r") + "\n") | add // "") as $code
  | ("`" * ([3, ($code | match("`+"; "g").length + 1)] | max)) as $fence
  | {path: $path, line: $last, side: "RIGHT", body: "\($fence)suggestion\n\($code)\($fence)"}
    + if .first < $last then {start_line: .first, start_side: "RIGHT"} else {} end;

split("\n@@ -")[1:][]
| split("\n")
| {first: (.[0] | match("[0-9]+").string | tonumber), lines: (.[1:] | map(select(test("^[-+ ]"))))}
| narrowed
| comment
