export const TREND_STYLE = `
header { display: flex; flex-wrap: wrap; align-items: center; gap: .3rem .8rem; }
article + article { margin-top: 3.5rem; padding-top: 2.5rem; border-top: 2px solid var(--rule); break-before: page; }
nav { display: flex; flex-wrap: wrap; gap: .3rem 1.2rem; margin-bottom: 1.5rem; }
.figures dd small { color: var(--soft); font-size: .85rem; font-weight: 400; }

.strip { display: flex; gap: 2px; height: 1.5rem; }
.strip span { flex: 1; max-width: 1.5rem; border-radius: 2px; background: var(--tone); }
.strip .pass { margin-top: .7rem; opacity: .6; }
.strip .warn { margin-top: .35rem; }

.charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(22rem, 100%), 1fr)); gap: .75rem; }
figure { min-width: 0; margin: 0; }
figure.wide { grid-column: 1 / -1; }
figcaption { display: flex; justify-content: space-between; align-items: baseline; gap: 1rem; }
figcaption b { white-space: nowrap; color: var(--tone, inherit); font-size: 1.15rem; }
.chart { margin: 1.1rem .5rem 0 0; color: var(--soft); font-size: .75rem; }
.chart svg { overflow: visible; }
.chart > svg { width: 100%; height: 8rem; }
.wide .chart > svg { height: 11rem; }
.chart line { stroke: var(--ink); stroke-opacity: .1; }
.chart text { fill: currentColor; text-anchor: end; dominant-baseline: central; }
.chart rect { fill: var(--tone); fill-opacity: .09; }
.chart rect.warn { fill: #f0b000; fill-opacity: .11; }
.chart circle { fill: var(--tone, var(--accent)); }
.chart circle.anomaly { fill: transparent; stroke: var(--tone, var(--fail)); stroke-width: 1.5; }
.line { fill: none; stroke: var(--accent); stroke-width: 1.75; stroke-linejoin: round; stroke-linecap: round; vector-effect: non-scaling-stroke; }
.band { fill: var(--accent); fill-opacity: .14; }
.times { display: flex; justify-content: space-between; margin-top: .5rem; }

.key { display: flex; flex-wrap: wrap; gap: .2rem 1.2rem; margin: .6rem 0 0; color: var(--soft); font-size: .85rem; }
h2 + .key { margin: -.4rem 0 .75rem; }
.key span { white-space: nowrap; }
.key i { display: inline-block; width: .6em; height: .6em; margin-right: .4em; border-radius: 50%; background: var(--tone); }
.key .ring { width: 1em; height: 1em; vertical-align: -.15em; border: 1.5px solid var(--fail); background: none; }
.key .range { width: 1.4em; height: .8em; border-radius: 0; background: var(--accent); opacity: .2; }
.key b { color: var(--tone); }

.bar { display: flex; height: .5rem; margin-top: .45rem; border-radius: 1em; overflow: hidden; background: var(--rule); }
.bar span { background: var(--tone); }
.day { white-space: nowrap; }
td.range { white-space: normal; overflow-wrap: normal; }
.share { width: 25%; }
th { overflow-wrap: normal; }
@media screen and (max-width: 40rem) {
  .roomy { display: none; }
  th, td { padding-inline: .35rem; }
  .strip { gap: 1px; }
  .key { column-gap: .8rem; }
}
@media print {
  .charts { grid-template-columns: 1fr 1fr; }
}
`;
