#!/usr/bin/env bash
# The pages of repair and bench in a real browser: hostile text stays text, and both colour schemes apply.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till till 4
readonly HOSTILE='</td><img src=x onerror=alert(1)><script>document.title="owned"</script>'
sed -i "s|price > limit) {|& // $HOSTILE|" $TILL
on_till 0 repair --patches 2 --out "$WORK/out"
cd "$WORK"
printf '%s\n' "${PROJECT[@]}" >flags
printf '%s\t%s\t%s\t%s\n' name project folder flags_file '<b>one' "$HOSTILE" till flags >bugs.tsv
expect 0 bench bugs.tsv --preset paper --format html
cp "$OUT" bench.html

browse() {
    local flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
        --disable-component-update --disable-sync --allow-file-access-from-files "--user-data-dir=$SANDBOX/browser")
    # Chromium does not start as root with its own sandbox.
    ((EUID != 0)) || flags+=(--no-sandbox)
    HOME=$SANDBOX "${CHROMIUM:-chromium}" "${flags[@]}" "$@" 2>"$ERR"
}

# The pages allow no script, so this one looks at them from outside.
cat >probe.html <<'EOF'
<iframe src="out/report.html" width="1500" height="900"></iframe><iframe src="bench.html" width="400"></iframe><pre></pre>
<script>
onload = () => {
  const [report, bench] = [...document.querySelectorAll("iframe")].map(frame => frame.contentDocument);
  const style = element => element.ownerDocument.defaultView.getComputedStyle(element);
  const cards = [...report.querySelectorAll(".patch")].map(card => card.getBoundingClientRect());
  const facts = {
    injected: [report, bench].map(page => page.querySelectorAll("script, img, b").length),
    shown: [report, bench].map(page => page.body.innerText.includes("onerror=alert(1)")),
    red: [report, bench].map(page => +style(page.body).backgroundColor.match(/\d+/)[0]),
    sideBySide: cards.length == 2 && cards[0].top == cards[1].top && cards[0].right < cards[1].left,
    shaded: style(report.querySelector(".suspect")).backgroundColor != "rgba(0, 0, 0, 0)",
    curve: bench.querySelector(".patched path").getBBox().height > 0,
    fits: bench.documentElement.scrollWidth <= 400,
  };
  document.querySelector("pre").textContent = "\n" + JSON.stringify(facts) + "\n";
};
</script>
EOF
browse --dump-dom "file://$WORK/probe.html" | grep '^{"' >"$OUT" || fail "the browser showed nothing"
assert_json '.injected == [0, 0] and .shown == [true, true] and .sideBySide and .shaded and .curve and .fits'
assert_json 'all(.red[]; . > 200)'
browse --blink-settings=preferredColorScheme=0 --dump-dom "file://$WORK/probe.html" | grep '^{"' >"$OUT"
assert_json 'all(.red[]; . < 50)'
