// What all pages share. The classes pass, warn, fail and skipped set --tone and --tint for whatever is inside them.
export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f5f6f8; --card: #fff; --ink: #1b2129; --soft: #59636f; --rule: #dde1e6; --accent: #2563c9;
  --pass: #187a42; --warn: #946200; --fail: #c42b2b;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #111418; --card: #1a1f25; --ink: #e6e9ed; --soft: #9aa5b1; --rule: #313943; --accent: #7cb0ff;
    --pass: #52c583; --warn: #e3b341; --fail: #ff8078;
  }
}
.pass { --tone: var(--pass); }
.warn { --tone: var(--warn); }
.fail { --tone: var(--fail); }
.skipped { --tone: var(--soft); }
.pass, .warn, .fail, .skipped { --tint: color-mix(in srgb, var(--tone) 12%, var(--card)); }

* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.45 system-ui, sans-serif; }
main { max-width: 68rem; margin: auto; padding: 2rem 1.5rem 3rem; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.75rem; line-height: 1.2; }
h2 { margin: 2rem 0 .75rem; font-size: 1.15rem; }
h3 { margin: 0; font-size: 1rem; }
p { margin: .4rem 0; }
a { color: var(--accent); }
code { font: .9em ui-monospace, monospace; }
svg { display: block; }
.soft { color: var(--soft); }
.card { padding: 1rem; border: 1px solid var(--rule); border-radius: 10px; background: var(--card); }
.badge {
  display: inline-block; padding: .1em .65em; border-radius: 1em; white-space: nowrap;
  background: var(--tint); color: var(--tone); font-size: .8rem; font-weight: 600;
}

.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(8.5rem, 1fr)); gap: .75rem; margin: 1.25rem 0; }
.figures .card { padding: .7rem 1rem; }
.figures dt { color: var(--soft); font-size: .85rem; }
.figures dd { margin: 0; color: var(--tone, inherit); font-size: 1.5rem; font-weight: 650; }

.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: .9rem; }
th, td { padding: .35rem .6rem; text-align: left; vertical-align: top; }
th { color: var(--soft); font-weight: 600; }
td { border-top: 1px solid var(--rule); }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }

@media screen and (max-width: 40rem) {
  main { padding: 1.25rem .75rem 2rem; }
  h1 { font-size: 1.4rem; }
  .card { padding: .75rem; }
}
@page { margin: 14mm; }
@media print {
  :root { --page: #fff; font-size: 12px; }
  body { font-size: 1rem; }
  main { max-width: none; padding: 0; }
  a { color: inherit; text-decoration: none; }
  h2, h3 { break-after: avoid; }
  tr, svg, figure, .figures { break-inside: avoid; }
  .scroll { overflow: visible; }
}
`;
