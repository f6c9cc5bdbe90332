import { COLOURS, FONT } from '../charts/chart';

const { ink, muted, rule, blue, orange, vermilion } = COLOURS;

export const STYLE = `
* { box-sizing: border-box; }
html { color-scheme: light; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { margin: 0 auto; padding: 40px 24px; max-width: 1128px; font: 14px/1.45 ${FONT}; color: ${ink}; background: #fff; }
h1, h2, h3, h4, p, dl, dd { margin: 0; }
h1, h4, li { overflow-wrap: anywhere; }
h1 { font-size: 30px; line-height: 1.2; margin: 2px 0 6px; }
h2 { font-size: 21px; margin-top: 48px; padding-bottom: 6px; border-bottom: 2px solid ${ink}; }
h3 { font-size: 15px; }
h4 { font-size: 13px; }
a { color: ${blue}; }
.brand { font-weight: 600; color: ${blue}; }
.facts, .caption, footer, dt, small { color: ${muted}; }
.caption, footer, dt { font-size: 13px; }
.synthetic { margin-top: 16px; padding: 9px 14px; border-left: 4px solid ${orange}; background: #fdf3dc; }
.prose, .prose p + p { margin-top: 6px; overflow-wrap: anywhere; }
.alert { padding: 7px 14px; border: 1px dashed ${vermilion}; border-left: 4px solid ${vermilion}; }
header .alert { margin-top: 12px; }
nav { display: flex; flex-wrap: wrap; gap: 4px 24px; margin-top: 20px; }
footer { margin-top: 48px; padding-top: 10px; border-top: 1px solid ${rule}; }

.headlines { display: grid; grid-template-columns: repeat(auto-fill, minmax(230px, 1fr)); gap: 12px; margin-top: 20px; }
.headlines div { padding: 11px 14px; border: 1px solid ${rule}; border-radius: 6px; }
dd { font-size: 23px; font-weight: 600; }
dd small { font-size: 13px; font-weight: 400; white-space: nowrap; }

.blocks, .panels { display: flex; flex-wrap: wrap; column-gap: 32px; }
.block { margin-top: 26px; min-width: 0; flex: 1 1 100%; }
.half-width { flex-basis: 400px; }
.panels > div { margin-top: 12px; min-width: 0; flex: 1 1 400px; }
.panels.half h4 { margin-bottom: -30px; }
.panels.small { display: grid; grid-template-columns: repeat(auto-fill, minmax(230px, 1fr)); column-gap: 16px; }
.chart { margin-top: 8px; overflow: hidden; }
.small .chart { margin-top: 0; }

.side-by-side { display: grid; grid-template-columns: repeat(auto-fill, minmax(300px, 1fr)); column-gap: 48px; }
.scroll { margin-top: 8px; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 0 4px 14px; border-bottom: 1px solid ${rule}; text-align: left; }
th { vertical-align: top; font-weight: 600; white-space: nowrap; border-bottom-color: ${muted}; }
th small { display: block; font-size: 11px; font-weight: 400; }
th:first-child, td:first-child { padding-left: 0; }
td.text { overflow-wrap: break-word; max-width: 420px; }
.figure { text-align: right; white-space: nowrap; }
ul { margin: 8px 0 0; padding-left: 20px; }
@media screen and (max-width: 900px) { td.text { white-space: nowrap; max-width: none; } }

@page {
  size: A4;
  margin: 14mm;
  @bottom-right { content: counter(page) " / " counter(pages); font: 8pt ${FONT}; color: ${muted}; }
}
.on-paper { width: 1080px; max-width: none; padding: 0; }
@media print {
  /* The screen's layout, scaled to the paper, so that the charts keep their proportions. */
  body { zoom: 0.63; }
  nav { display: none; }
  h2, h3, .caption { break-after: avoid; }
  .block, .panels > div, tr { break-inside: avoid; }
  .block:has(tr:nth-child(20)) { break-inside: auto; }
  .scroll { overflow: visible; }
}
`;

/** A printed page may travel alone, so each one carries the label. */
export const SYNTHETIC_STYLE = `@page { @bottom-left { content: "Synthetic data"; font: bold 8pt ${FONT}; } }`;
