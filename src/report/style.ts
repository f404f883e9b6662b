import { COLOURS } from './charts/drawing.ts';
import { markup, type Markup } from './markup.ts';

const VARIABLES = Object.entries(COLOURS).map(([meaning, colour]) => `--${meaning}:${colour};`);
const FONTS = markup`Inter, 'Segoe UI', 'Helvetica Neue', Roboto, Arial, sans-serif`;

/** One layout for the screen and for A4. `fingerprint` ties each printed page to its log. */
export function styleSheet(fingerprint: string): Markup {
  return markup`<style>
:root { ${VARIABLES} color-scheme: light; --sans: ${FONTS} }
* { box-sizing: border-box; margin: 0; padding: 0 }
html { font: 11px/1.45 var(--sans); color: var(--text); -webkit-print-color-adjust: exact; print-color-adjust: exact }
body, svg { text-rendering: geometricPrecision }
body { overflow-wrap: anywhere; orphans: 3; widows: 3 }
h1 { font-size: 1.9rem; line-height: 1.2; letter-spacing: -0.015em; margin: 0.7rem 0 0.6rem }
h2, h3 { break-after: avoid }
h3 { font-size: 1.05rem; margin: 1.3rem 0 0.35rem }
h3 > span:last-child { color: var(--muted); font-weight: 400; margin-left: 0.4em; white-space: nowrap }
b, h1, h2, h3, th { font-weight: 600 }
p { margin: 0.45rem 0 }
ul { margin: 0.35rem 0 0.6rem 1.3rem }
li { margin: 0.15rem 0; break-inside: avoid }
a { color: var(--accent); text-decoration: none }
sup { line-height: 0 }
code { font: 0.92em ui-monospace, 'Cascadia Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace }
.command { display: block; padding: 0.4rem 0.6rem; border-radius: 3px; background: var(--canvas); user-select: all }
.command span { display: inline-block }
.aside, figcaption { color: var(--muted) }
p.aside, figcaption { font-size: 0.88rem }
.good { --tone: var(--good) } .caution { --tone: var(--caution) } .bad { --tone: var(--bad) } .unknown { --tone: var(--unknown) }
.badge { display: inline-block; padding: 0 0.45em; border: 1px solid; border-radius: 3px; color: var(--tone);
  font-size: 0.76rem; font-weight: 600; line-height: 1.45; letter-spacing: 0.03em; text-transform: uppercase;
  vertical-align: 0.08em; text-align: center }

.brand { display: flex; align-items: center; gap: 0.35em; margin: 0; color: var(--muted) }
.brand svg { width: 1.6rem; margin-right: 0.2em }
.brand b { color: var(--text) }
.brand span { margin-left: auto }
dt { color: var(--muted) }
.across { display: flex; flex-wrap: wrap; gap: 0.3rem 1.8rem }
.across dt { font-size: 0.84rem }
.down { margin: 0.4rem 0 0.8rem }
.down div { display: grid; grid-template-columns: 10.5rem 1fr; align-items: baseline; padding: 0.12rem 0 }
.down dt { padding-right: 0.6rem }
.lead { break-after: avoid }
.verdict { margin-top: 0.9rem; padding: 0.6rem 1rem; border-left: 4px solid var(--tone); background: var(--canvas); break-inside: avoid }
.verdict p { margin: 0.25rem 0 }
.verdict .headline { margin-bottom: 0.4rem; font-size: 1.4rem; line-height: 1.3; font-weight: 600; letter-spacing: -0.008em }
.account { display: flex; align-items: center; justify-content: space-between; gap: 1rem }
.rotors { flex: none; width: 8.4rem; font-size: 9.5px; text-anchor: middle }
.front .down { margin: 0.7rem 0 0 }
.dot { display: inline-block; width: 0.55em; height: 0.55em; margin-right: 0.6em; border-radius: 50% }
.dot.bad, .dot.caution { background: var(--tone) }

.part > h2 { margin: 2.2rem 0 0.7rem; padding-bottom: 0.3rem; border-bottom: 1.5px solid var(--text); font-size: 1.36rem }
.part > h2 span { display: inline-block; margin-right: 0.7rem; color: var(--muted) }
.scenario, .note { margin: 0.8rem 0; padding-left: 0.8rem; border-left: 3px solid var(--note) }
.scenario h3, .note h3, .scenario p, .note p { margin: 0.1rem 0 }
.note p { white-space: pre-wrap }
.finding .badge { margin: 0 0.3rem }
.finding .legend { margin-top: 0.6rem }
.columns ul { display: grid; grid-template-columns: 1fr 1fr }
.scenario, .finding, .together, .down, figure, tr { break-inside: avoid }

table { border-collapse: collapse; font-variant-numeric: tabular-nums }
.rows { width: 100%; margin: 0.8rem 0; font-size: 0.93rem }
.rows th, .rows td { padding: 0.26rem 0.5rem; text-align: left; vertical-align: baseline }
.rows th { border-bottom: 1px solid var(--muted); color: var(--muted); font-size: 0.84rem; white-space: nowrap }
.rows td { border-bottom: 1px solid var(--grid) }
.rows tr > :first-child { padding-left: 0 }
.rows .groups th { padding: 0 0 0 0.9rem; border: 0; color: var(--text); text-align: center }
.rows .groups th:first-child { padding-left: 0 }
.rows .groups td { border: 0 }
.rows .groups span { display: block; border-bottom: 1px solid var(--border) }
.rows .number { padding-left: 0.9rem; text-align: right }
.rows .number, .rows .word { width: 1%; white-space: nowrap }
.rows .text { font-variant-numeric: normal }
.dense .rows { font-size: 0.86rem }
.wide .number { padding-left: 1.3rem }
.wide .number + .text { padding-left: 1.3rem }
.dense .rows td { padding-top: 0.1rem; padding-bottom: 0.1rem }
.pair { display: flex; gap: 1.5rem }
.heat { flex: 1; width: 100%; table-layout: fixed; font-size: 0.8rem; text-align: center; white-space: nowrap }
.heat caption { font-size: 0.9rem; font-weight: 600; text-align: left }
.heat th { color: var(--muted); font-weight: 400 }
.heat td { height: 2rem; border: 1.5px solid var(--surface) }
.heat .survived { outline: 1px solid #0007; outline-offset: -2px; font-weight: 600 }
.axes i { display: inline-block; width: 1em; font-style: normal; text-align: center }

figure { margin: 0.9rem 0 }
figcaption { margin-top: 0.3rem }
.legend { display: flex; flex-wrap: wrap; gap: 0 0.9rem; margin-bottom: 0.4rem; color: var(--muted); font-size: 0.84rem }
.legend i { display: inline-block; width: 1.3rem; margin-right: 0.35rem; border-top: 2px solid; vertical-align: middle }
.legend .dashed { border-top: 1.5px dashed }
.legend .band { height: 0.8rem; border: 0; background: currentColor; opacity: 0.2 }
.legend .fine { border-width: 1px } .legend .broad, .legend .pale { border-width: 3px }
.ramp span { margin: 0 0.4rem }
.ramp b { display: inline-block; width: 0.7rem; height: 0.65rem }
.chart { display: block; width: 100%; font-size: 8.8px; overflow: visible }
.chart .tick, .chart .unit { fill: var(--muted); font-weight: 400 }
.chart .title { fill: var(--text); font-size: 9.6px; font-weight: 600 }
.chart .halo { stroke: var(--surface); stroke-width: 3; paint-order: stroke }
.chart .key { stroke-width: 0.9 }
.chart .key.pale { stroke-width: 2; fill-opacity: 0; stroke-opacity: 0.5 }
.chart .label { font-weight: 500 }
.chart .grid { stroke: var(--grid); stroke-width: 0.7 }
.chart .frame { fill: none; stroke: var(--border); stroke-width: 0.8 }
.chart .bar { stroke: var(--surface); stroke-width: 0.5 }
.chart .curve { fill: none; stroke-linejoin: round; stroke-linecap: round }
.chart .dashed, .chart .rule { stroke-dasharray: 3 3 }
.chart .band { fill-opacity: 0.17 }
.chart .shade { fill-opacity: 0.085 }
.chart .pale, .legend .pale { opacity: 0.5 }

nav { display: flex; flex-wrap: wrap; gap: 0.2rem 1.2rem; margin-top: 1.5rem }
@media screen {
  html { font-size: 14px; background: var(--canvas) }
  main { max-width: 70rem; margin: 2rem auto; padding: min(4rem, 5vw); background: var(--surface); box-shadow: 0 1px 5px #0002 }
}
@media print {
  nav { display: none }
  /* The chart shrinks if the text leaves it less of the first page than was foreseen. */
  .front:has(figure) { display: flex; flex-direction: column; height: 265mm; break-after: page }
  .front figure { display: flex; flex-direction: column; min-height: 90mm; margin-bottom: 0 }
  .front .chart { min-height: 0 }
  .front:has(figure) + nav + .part > h2 { margin-top: 0 }
}
@page {
  size: A4;
  margin: 14mm 15mm 17mm;
  font: 8.5px ${FONTS};
  color: ${COLOURS.muted};
  @bottom-left { content: 'Plumbline flight report · log ${fingerprint}' }
  @bottom-right { content: 'Page ' counter(page) ' of ' counter(pages) }
}
</style>`;
}
