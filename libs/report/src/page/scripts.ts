import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** Draws each chart from the JSON that follows it. SVG stays sharp on paper. */
const DRAW_CHARTS = `
const figures = new Intl.NumberFormat('en-GB', { maximumFractionDigits: 2 });
const charts = [...document.querySelectorAll('.chart')].map((element) => {
  const { option, unit } = JSON.parse(element.nextElementSibling.textContent);
  option.tooltip.valueFormatter = (value) => (typeof value === 'number' ? figures.format(value) + ' ' + unit : '–');
  const chart = echarts.init(element, null, { renderer: 'svg' });
  chart.setOption(option);
  return chart;
});
const fit = () => {
  for (const chart of charts.filter((one) => one.getWidth() !== one.getDom().clientWidth)) {
    chart.resize();
    chart.getZr().flush();
  }
};
addEventListener('resize', fit);
// No script runs once the pages are laid out, so the charts take the paper's width just before.
for (const event of ['beforeprint', 'afterprint']) {
  addEventListener(event, () => {
    document.body.classList.toggle('on-paper', event === 'beforeprint');
    fit();
  });
}
`;

/** The page's scripts, in order. ECharts comes from the installed package, with its licence notice. */
export function pageScripts(): string[] {
  const echarts = readFileSync(createRequire(import.meta.url).resolve('echarts/dist/echarts.min.js'), 'utf8');
  // A browser reads every line end as LF before it checks a script's hash.
  return [echarts.replaceAll('\r\n', '\n'), DRAW_CHARTS];
}
