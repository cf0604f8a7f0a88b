/** How many sample rows show until the reader asks for the rest. */
export const FOLDED_ROWS = 5;

export const RUN_STYLE = `
.verdict h1 { font-weight: 500; }
.verdict strong { margin-right: .2em; color: var(--tone); }
.figures small { color: var(--soft); font-size: .85rem; font-weight: 400; }
.heading { margin: 1.75rem 0 .4rem; display: flex; flex-wrap: wrap; align-items: baseline; justify-content: space-between; gap: 0 1rem; }
.heading h2 { margin: 0; }
h2 .soft, .terms { font-size: .85rem; font-weight: 400; }

.valid { background: #4caf7a; }
.missing { background: #aab3be; }
.failingMissing { background: repeating-linear-gradient(135deg, #d63c3c 0 2px, #f3b4b4 2px 4px); }
.invalid { background: #d63c3c; }
.unchecked { background: var(--rule); }
.legend { display: flex; flex-wrap: wrap; gap: 0 1rem; font-size: .85rem; }
.legend i { display: inline-block; width: .7rem; height: .7rem; margin-right: .35rem; border-radius: 2px; }
.bar { display: flex; gap: 1px; height: .65rem; overflow: hidden; border-radius: 3px; }
.bar i { flex-basis: 0; min-width: 3px; }

.overview { margin: 0; padding: 0 1rem; list-style: none; }
.overview li {
  display: grid; grid-template-columns: 4.75rem minmax(0, 1fr) 26% 6.5rem; align-items: center; gap: .3rem 1rem;
  padding: .45rem 0; break-inside: avoid;
}
.overview li + li { border-top: 1px solid var(--rule); }
.overview .badge { text-align: center; }
.overview a { color: inherit; text-decoration-color: var(--rule); text-underline-offset: .2em; }
.overview a:hover { color: var(--accent); }

.detail { margin-bottom: 1rem; scroll-margin: 1rem; }
.detail:target { border-color: var(--accent); }
h3 { font-weight: 400; }
h3 .badge { margin-right: .3rem; }
.panels { display: grid; grid-template-columns: repeat(auto-fit, minmax(15rem, 1fr)); gap: 1rem 2rem; margin: 1rem 0 .5rem; }
figure { min-width: 0; margin: 0; font-size: .9rem; }
figcaption { margin-bottom: .35rem; color: var(--soft); font-weight: 600; }
.values { margin: 0; padding: 0; list-style: none; }
.values li {
  display: flex; justify-content: space-between; gap: 1rem; margin-bottom: 2px; padding: .1rem .5rem; border-radius: 3px;
  background: linear-gradient(to right, var(--tint) var(--width), transparent 0);
}
.value { white-space: pre-wrap; }
.spread { width: 100%; height: 4rem; border-bottom: 1px solid var(--soft); fill: var(--tone); }
.axis { display: flex; justify-content: space-between; margin: .15rem 0 0; font-size: .8rem; }

.samples { margin-top: .5rem; }
.samples table { overflow-wrap: normal; }
.samples th, .samples td { white-space: nowrap; }
.samples .number { width: 1%; }
.samples td > bdi { display: block; width: max-content; max-width: 22rem; white-space: pre-wrap; overflow-wrap: anywhere; }
.samples td.number > bdi { margin-left: auto; }
td.at-fault { background: var(--tint); font-weight: 600; }
td.context { color: var(--soft); }
.samples:has(details:not([open])) tbody tr:nth-child(n + ${FOLDED_ROWS + 1}) { display: none; }
summary { margin-top: .4rem; color: var(--accent); font-size: .9rem; cursor: pointer; }

@media screen and (max-width: 40rem) {
  .figures { grid-template-columns: repeat(6, 1fr); gap: .5rem; }
  .figures .card { grid-column: span 2; padding: .5rem .7rem; }
  .figures .card:nth-last-child(n + 4) { grid-column: span 3; }
  .figures dd { font-size: 1.15rem; }
  .overview { padding: 0 .75rem; }
  .overview li { grid-template-columns: 4.75rem minmax(0, 1fr) auto; gap: .3rem .6rem; }
  .overview .bar { grid-area: 2 / 2 / auto / -1; }
  .no-bar { display: none; }
  .samples td > bdi { max-width: 14rem; }
}
@media print {
  .detail:not(:has(details[open])) { break-inside: avoid; }
  .samples th:not(.number) { white-space: normal; overflow-wrap: anywhere; }
  .samples td > bdi { width: auto; min-width: 3.5em; }
  .samples td.number > bdi { min-width: 0; white-space: nowrap; }
  .samples .context:nth-child(n + 8), summary { display: none; }
}
`;
