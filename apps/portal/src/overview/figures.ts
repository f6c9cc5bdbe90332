import { sumOf } from '@tieline/market';
import { formatNumber } from '@tieline/report/charts';
import type { PublishedDay } from '../shell/day-page';
import type { DayResults } from './day-results';

/** A figure that is not published yet is null. */
export interface ZoneFigures {
  readonly zone: string;
  readonly isHub: boolean;
  readonly price: number | null;
  readonly netPosition: number | null;
}

/** A border, turned so that its exchange runs from `from` to `to`. */
export interface BorderFigures {
  readonly from: string;
  readonly to: string;
  /** The internal hubs of an HVDC link. */
  readonly hubs: readonly string[];
  readonly exchange: number | null;
  readonly reserved: number | null;
  readonly reservedBack: number | null;
  readonly isRaised: boolean;
}

export interface MtuFigures {
  readonly zones: readonly ZoneFigures[];
  readonly borders: readonly BorderFigures[];
}

type Directed = readonly { readonly from: string; readonly to: string; readonly mw: number }[] | undefined;

function totalOn(rows: Directed, from: string, to: string): number | null {
  return rows ? sumOf(rows, (row) => (row.from === from && row.to === to ? row.mw : 0)) : null;
}

export function figuresAt(
  { hubs, borders }: Pick<PublishedDay, 'hubs' | 'borders'>,
  results: Pick<DayResults, 'prices' | 'exchanges' | 'allocations' | 'raisedLimits'>,
  mtu: string,
): MtuFigures {
  const now = <Row extends { mtu: string }>(rows: Row[] | null) => rows?.filter((row) => row.mtu === mtu);
  const [prices, exchanges] = [now(results.prices), now(results.exchanges)];
  const [allocations, raised] = [now(results.allocations), now(results.raisedLimits)];
  return {
    zones: hubs
      .filter(({ kind }) => kind !== 'internal_hub')
      .map(({ zone, kind }) => {
        const { price = null, netPosition = null } = prices?.find((row) => row.zone === zone) ?? {};
        return { zone, isHub: kind !== 'bidding', price, netPosition };
      }),
    borders: borders.map((border) => {
      const net = (totalOn(exchanges, border.from, border.to) ?? 0) - (totalOn(exchanges, border.to, border.from) ?? 0);
      const [from, to] = net < 0 ? [border.to, border.from] : [border.from, border.to];
      const ends = [border.fromHub, border.toHub].filter((hub) => hub !== null);
      return {
        from,
        to,
        hubs: net < 0 ? ends.reverse() : ends,
        exchange: exchanges?.length ? Math.abs(net) : null,
        reserved: totalOn(allocations, from, to),
        reservedBack: totalOn(allocations, to, from),
        isRaised: raised?.some((row) => [row.from, row.to].every((end) => end === from || end === to)) ?? false,
      };
    }),
  };
}

/** An export has a plus. */
export function signed(mw: number | null): string {
  return `${mw !== null && mw >= 0.5 ? '+' : ''}${formatNumber(mw)}`;
}
