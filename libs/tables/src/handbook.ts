import { CHAPTERS } from './catalogue';
import { fileStemOf } from './definition';
import type { Column, TableDefinition } from './definition';

function valuesOf({ type, unit, min, max, above, whole, choices }: Column): string {
  if (choices) return choices.map((word) => `\`${word}\``).join(', ');
  if (type !== 'number') return type === 'boolean' ? 'true, false' : type;
  const bounds = [
    min !== undefined && `≥ ${min}`,
    above !== undefined && `> ${above}`,
    max !== undefined && `≤ ${max}`,
  ];
  return [unit ?? (whole ? 'whole number' : 'number'), ...bounds].filter(Boolean).join(', ');
}

function describeTable({ name, meaning, columns, key, aliases = [], hasPtdf, onePerTso }: TableDefinition): string[] {
  const rows = Object.entries(columns).map(([header, column]) => {
    const fallback = column.default === undefined ? '' : ` Default: \`${column.default}\`.`;
    return `| ${column.optional ? `[${header}]` : header} | ${valuesOf(column)} | ${column.meaning}${fallback} |`;
  });
  if (hasPtdf) rows.push('| ptdf\\_&lt;hub&gt; | number | Zone-to-slack PTDF, one column for each zone and hub. |');
  const files = [...aliases, name, ...(onePerTso ? [`${name}-<tso>`] : [])]
    .map((stem) => `\`${fileStemOf(stem)}.csv\``)
    .join(' or ');
  const keyed = key ? ` One row per ${['MTU', ...key.map((column) => `\`${column}\``)].join(', ')}.` : '';
  return [
    `### ${name}`,
    '',
    `${meaning} File: ${files}.${keyed}`,
    '',
    '| column | values | meaning |',
    '| --- | --- | --- |',
    ...rows,
    '',
  ];
}

/** Each data item with its unit and convention, in Markdown (Core day-ahead methodology, Art. 25(1)). */
export function handbook(): string {
  const chapters = Object.entries(CHAPTERS).flatMap(([title, tables]) => [
    `## ${title}`,
    '',
    ...tables.toSorted((a, b) => (a.name < b.name ? -1 : 1)).flatMap(describeTable),
  ]);
  return [
    '# Data handbook',
    '',
    'Generated from the table definitions by `npm test -- --update`. Columns in brackets may be empty or left out.',
    'Every table may also have `mtu`. [Studies](studies.md) says how files are read.',
    '',
    ...chapters,
  ].join('\n');
}
