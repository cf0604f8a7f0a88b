// The reports' look, with controls added. Sides are "start" and "end", so that the page can turn round for Arabic.
import { STYLE } from "../../report/html/style.js";

export const PAGE_STYLE = `${STYLE}
[hidden] { display: none !important; }
main { max-width: 78rem; }
header { display: flex; flex-wrap: wrap; align-items: center; gap: .9rem; margin-bottom: 1.5rem; }
header > div { flex: 1 1 14rem; }
header h1 { font-size: 1.4rem; }
header p { margin: 0; }
h2 { margin: 0; }
.card { padding: 1.25rem; }
.panels { display: grid; grid-template-columns: minmax(0, 5fr) minmax(0, 7fr); gap: 1.25rem; align-items: start; }
.narrow { max-width: 28rem; }
.narrow :is(form, .actions) { margin-top: 1rem; }

label { display: block; margin-bottom: .25rem; font-size: .9rem; font-weight: 600; }
label .soft { margin-inline: .4rem; font-size: .8rem; font-weight: 400; }
input, select, button {
  min-height: 2.5rem; padding: .35rem .7rem; border: 1px solid color-mix(in srgb, var(--soft) 70%, var(--card));
  border-radius: 7px; background: var(--card); color: inherit; font: inherit; font-size: 1rem;
}
input, select { width: 100%; }
select {
  appearance: none; padding-inline-end: 2rem; --side: right;
  background: conic-gradient(from -40deg at bottom, var(--soft) 80deg, transparent 0) var(--side) .8rem center / .7rem .4rem no-repeat var(--card);
}
[dir=rtl] select { --side: left; }
::placeholder { color: var(--soft); }
[dir=rtl] input:placeholder-shown { text-align: right; }
button { padding-inline: 1.1rem; font-size: .95rem; font-weight: 600; cursor: pointer; }
button.main { border-color: var(--accent); background: var(--accent); color: var(--card); }
button:hover { filter: brightness(.94); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
summary { width: fit-content; margin-top: .75rem; color: var(--soft); font-size: .9rem; cursor: pointer; }

.fields { display: grid; grid-template-columns: repeat(auto-fill, minmax(11.5rem, 1fr)); gap: .45rem 1rem; margin-top: 1rem; }
.field.fail :is(input, select), .field.warn :is(input, select) { border-color: var(--tone); outline-color: var(--tone); }
.messages { min-height: 1.5rem; padding-top: .2rem; font-size: .85rem; }
.messages p { margin: 0 0 .2rem; color: var(--tone); }
.actions { display: flex; gap: .6rem; margin-top: .5rem; }
.notice { margin: 1rem 0 0; padding: .7rem 1rem; border-inline-start: 4px solid var(--tone); border-radius: 7px; background: var(--tint); }
.notice strong { display: block; color: var(--tone); font-size: 1.05rem; }
.notice p { margin: .15rem 0 0; }
bdi { display: inline-block; max-width: 100%; }

.drop {
  margin-top: 1rem; padding: 2.25rem 1rem; border: 2px dashed color-mix(in srgb, var(--soft) 50%, var(--card));
  border-radius: 10px; background: var(--page); text-align: center; cursor: pointer;
}
.drop:hover, .dragging .drop { border-color: var(--accent); background: color-mix(in srgb, var(--accent) 8%, var(--card)); }
.drop .soft { margin-top: .75rem; font-size: .85rem; }
.drop strong { display: block; margin-bottom: .75rem; font-size: 1.05rem; }
progress { width: 100%; accent-color: var(--accent); }
.figures { grid-template-columns: repeat(4, 1fr); margin: 1rem 0; }
.figures dd { font-size: 1.3rem; }
.totals { display: flex; flex-wrap: wrap; gap: .4rem; margin: 0 0 1rem; padding: 0; list-style: none; }
.totals .badge { white-space: normal; }

.scroll { max-height: 34rem; overflow-y: auto; }
th, td { text-align: start; }
th { position: sticky; top: 0; background: var(--card); white-space: nowrap; }
td:first-child { color: var(--soft); white-space: nowrap; font-variant-numeric: tabular-nums; }
td:nth-child(2) { min-width: 8.5rem; font-weight: 600; }
td:nth-child(3) { width: 25%; }
td .badge { margin-inline-end: .4rem; }
.value { padding: 0 .35em; border-radius: 4px; background: var(--tint); white-space: pre-wrap; }

@media (max-width: 60rem) {
  .panels { grid-template-columns: minmax(0, 1fr); }
}
@media (max-width: 40rem) {
  .card { padding: 1rem; }
  .figures { grid-template-columns: 1fr 1fr; }
  .scroll { max-height: none; }
  thead { display: none; }
  tr { display: flex; flex-wrap: wrap; gap: .15rem .6rem; padding: .55rem 0; border-top: 1px solid var(--rule); }
  td { padding: 0; border: 0; }
  td:nth-child(n) { width: auto; min-width: 0; }
  td:first-child::before { content: attr(data-name) " "; }
  td:last-child { flex-basis: 100%; }
}
`;
