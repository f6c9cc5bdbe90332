import { fileStemOf } from '@tieline/tables';
import type { Table } from '@tieline/tables';
import type { RegionStudy } from './region-study';

export function fileNameOf({ definition }: Table): string {
  return `${fileStemOf(definition.name)}.csv`;
}

/** The study's own README, which travels with its files. */
export function readme({
  name,
  notes,
  day,
  seed,
  tables,
}: ReturnType<RegionStudy> & { day: string; seed: number }): string {
  return `# Synthetic study shaped like ${name}

**All figures in this folder are synthetic.** Tieline generates them from seed ${seed} for delivery day ${day}.
Zones, borders and TSOs carry their real names, but no node, line, limit, bid or adjustment is real, and none comes
from a TSO. The results say nothing about the real grid or market.

Run it with \`tieline run <this folder> --out <folder>\`. To start a study of your own, replace the files one by one,
then take \`synthetic\` out of \`study.json\`.

- Nodes are named by zone, from north to south: \`DE01\`. \`DE05P\` would be the busbar behind a phase shifter at \`DE05\`.
- Lines are named by their ends, and by their circuit where there are two: \`DE01-DE02/1\`.
- The tables name a node by its bus number in \`grid.m\`, and a line by its row there.
- A row without an \`mtu\` holds for the whole day.
${notes.map((note) => `- ${note}`).join('\n')}

| file | content |
| --- | --- |
| \`study.json\` | The settings. |
| \`grid.m\` | The 400 kV grid, as a MATPOWER case. |
${tables.map((table) => `| \`${fileNameOf(table)}\` | ${table.definition.meaning} |`).join('\n')}
`;
}
