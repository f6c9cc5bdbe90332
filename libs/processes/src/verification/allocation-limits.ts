import { allocationLimitsTable, limitNoticesTable } from '@tieline/tables';
import type { Row } from '@tieline/tables';
import type { Capacity, Outcome } from './outcome';
import { borderName } from './reserve-positions';
import type { Taken } from './use-of-capacity';

/** An NTC border or a whole domain: what has one limit (HCZCA methodology, Art. 17(2)). */
interface Limited {
  readonly own?: Row<typeof allocationLimitsTable>;
  readonly borders: readonly string[];
  readonly uses: readonly { readonly name: string; readonly mw: number; readonly available: number }[];
}

function limitedParts({ study, mtu }: Outcome, { region, flowBased, ntc }: Capacity, taken: Taken): Limited[] {
  const rows = study.rows(allocationLimitsTable, mtu);
  const general = rows.find(({ from }) => from === null);
  const onNtcs = region.borders.map((border, place) => ({
    own: rows.find(({ from, to }) => from === border.from && to === border.to) ?? general,
    borders: [borderName(border)],
    uses: [{ name: borderName(border), mw: taken.allocated[place], available: ntc?.[place] ?? 0 }],
  }));
  if (!flowBased) return onNtcs;
  const uses = flowBased.ids.map((name, row) => ({ name, mw: taken.reserved[row], available: flowBased.ram[row] }));
  const borders = flowBased.region.borders.map(borderName);
  return [{ own: general, borders, uses }, ...onNtcs.slice(borders.length)];
}

/** Allocations keep to the limit. It rises only with a notice, as far as it is used, and to its maximum (Art. 17(1)). */
export function checkLimits(outcome: Outcome, taken: Taken): void {
  const { study, results, mtu, capacity, summary, found } = outcome;
  if (!capacity || !summary || summary.fallbackCause) return;
  const settings = study.settings.allocation;
  const notices = results.rows(limitNoticesTable, mtu);
  const applied = limitedParts(outcome, capacity, taken).map(({ own, borders, uses }) => {
    const base = own?.limitPercent ?? settings.limitPercent;
    const mayRise = !own || settings.process === 'market-based';
    const most = own?.maxLimitPercent ?? Math.max(base, mayRise ? settings.maxLimitPercent : 0);
    const announced = notices.filter((notice) => borders.includes(borderName(notice)));
    const limit = Math.max(base, ...announced.map(({ limitPercent }) => limitPercent));
    let used = 0;
    for (const { name, mw, available } of uses) {
      found.atMost('limit', name, 'taken for balancing, against the limit', mw, (limit / 100) * Math.max(0, available));
      if (available > 0) used = Math.max(used, (100 * mw) / available);
    }
    for (const notice of announced) {
      const needed = Math.max(base, used);
      found.atMost('limit', borderName(notice), 'the raised limit, against its maximum', limit, most, '%');
      found.atMost('limit', borderName(notice), 'the raised limit, against what is used', limit, needed, '%');
    }
    return limit;
  });
  if (applied.length > 0)
    found.equal('limit', 'summary', 'limitPercent', summary.limitPercent, Math.max(...applied), '%');
}
