import type { ReportKind } from '@tieline/market';
import { resultOf } from '../studies/assembly';
import type { Source, Stored } from '../threads/stored';

export async function renderReport(
  { source, kind }: { source: Source; kind: ReportKind },
  stored: Stored,
): Promise<string> {
  // ECharts takes long to load, and no other task needs it.
  const { renderPeriodicReport } = await import('@tieline/report');
  return renderPeriodicReport(
    kind,
    source.tables.map((name) => resultOf(stored, source.runId, name)),
  );
}
