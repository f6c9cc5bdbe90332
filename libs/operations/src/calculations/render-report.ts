import type { ReportKind } from '@tieline/market';
import { resultOf } from '../studies/assembly';
import type { Source, Stored } from '../threads/stored';
import { Mask } from '../withholding/mask';
import type { Withheld } from '../withholding/withheld';

/** With `withheld`, it is the report for the public. */
export async function renderReport(
  { source, kind, withheld }: { source: Source; kind: ReportKind; withheld?: Withheld },
  stored: Stored,
): Promise<string> {
  // ECharts takes long to load, and no other task needs it.
  const { renderPeriodicReport } = await import('@tieline/report');
  const tables = source.tables.map((name) => resultOf(stored, source.runId, name));
  const mask = withheld && new Mask(withheld);
  return renderPeriodicReport(kind, mask ? tables.map((table) => mask.table(table)) : tables);
}
