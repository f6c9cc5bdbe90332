import { range } from '@tieline/market';
import type { Chart } from '../charts/chart';
import type { Block, TableBlock } from '../sections/section';
import { embeddedJson, markup } from './markup';
import type { Markup } from './markup';

const PARTS = 3;
const LEAST_ROWS_PER_PART = 4;

function renderChart({ option, unit, height }: Chart, title: string): Markup {
  return markup`<div class="chart" role="img" aria-label="Chart: ${title}, in ${unit}" style="height:${height}px"></div>
<script type="application/json">${embeddedJson({ option, unit })}</script>`;
}

function renderTable({ headings, rows }: TableBlock): Markup {
  const kindOf = (column: number) => (headings[column].unit === undefined ? 'text' : 'figure');
  const head = headings.map(
    ({ label, unit }, column) => markup`<th scope="col" class="${kindOf(column)}">${label}<small>${unit}</small></th>`,
  );
  const body = rows.map(
    (cells) => markup`<tr>${cells.map((cell, column) => markup`<td class="${kindOf(column)}">${cell}</td>`)}</tr>\n`,
  );
  return markup`<div class="scroll"><table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table></div>`;
}

function renderSideBySide(block: TableBlock): Markup {
  const length = Math.max(LEAST_ROWS_PER_PART, Math.ceil(block.rows.length / PARTS));
  const parts = range(Math.ceil(block.rows.length / length)).map((part) =>
    renderTable({ ...block, rows: block.rows.slice(part * length, (part + 1) * length) }),
  );
  return markup`<div class="side-by-side">${parts}</div>`;
}

function renderContent(block: Block): Markup {
  switch (block.kind) {
    case 'chart':
      return renderChart(block.chart, block.title);
    case 'panels': {
      const panels = block.panels.map(
        ({ title, chart }) => markup`<div><h4>${title}</h4>${renderChart(chart, `${block.title}, ${title}`)}</div>`,
      );
      return markup`<div class="panels ${block.size}">${panels}</div>`;
    }
    case 'table':
      return block.narrow ? renderSideBySide(block) : renderTable(block);
    case 'text':
      return markup`<div class="${block.alert ? 'prose alert' : 'prose'}">${block.paragraphs.map((text) => markup`<p>${text}</p>`)}</div>`;
    case 'note':
      return block.items?.length ? markup`<ul>${block.items.map((item) => markup`<li>${item}</li>\n`)}</ul>` : markup``;
  }
}

export function renderBlock(block: Block): Markup {
  const width = block.kind === 'chart' && block.half ? 'half-width' : 'full-width';
  const caption = block.caption && markup`<p class="caption">${block.caption}</p>`;
  return markup`<div class="block ${width}"><h3>${block.title}</h3>${caption}${renderContent(block)}</div>\n`;
}
