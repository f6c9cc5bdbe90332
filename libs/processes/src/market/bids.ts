import type { EnergyBid, ReserveBid } from '@tieline/allocation';
import { compareText, describePlace, didYouMean, groupBy } from '@tieline/market';
import type { Mtu, Place, Region } from '@tieline/market';
import { cellError, cellOf, energyBidsTable, reserveBidsTable, rowsOf } from '@tieline/tables';
import type { Row, Study, Table } from '@tieline/tables';
import { hubOfRow } from '../inputs/border-rows';
import { MissingInputError } from '../inputs/grid';

type EnergyRow = Row<typeof energyBidsTable>;
type ReserveRow = Row<typeof reserveBidsTable>;

export function zoneOfBid(region: Region, row: { readonly zone: string; readonly at: Place }): number {
  const hub = hubOfRow(region, row, 'zone');
  if (region.hubs[hub].kind !== 'internal-hub') return hub;
  throw cellError(row, 'zone', `${row.zone} is an internal hub, which takes no bids`);
}

function checkMinimum(row: { readonly mw: number; readonly minMw: number | null; readonly at: Place }): void {
  if (row.minMw !== null && row.minMw > row.mw)
    throw cellError(row, 'minMw', `${row.minMw} MW is above the volume of ${row.mw} MW`);
}

function checkSlope(row: EnergyRow): void {
  const { price, endPrice, side } = row;
  if (endPrice === null || endPrice === price) return;
  if (row.minMw || row.block) throw cellError(row, 'endPrice', 'a block or a bid with a minimum volume has one price');
  if (endPrice > price !== (side === 'sell')) {
    throw cellError(row, 'endPrice', `the price of a ${side} bid must ${side === 'sell' ? 'rise' : 'fall'} along it`);
  }
}

/** Most bids are plain steps, which come straight from the columns. Also gives the places of the others. */
function plainSteps({ columns }: Table, places: readonly number[], { hubs }: Region, linked: ReadonlySet<unknown>) {
  const zones = new Map<unknown, number>(
    hubs.flatMap(({ code, kind }, hub) => (kind === 'internal-hub' ? [] : [[code, hub]])),
  );
  const [steps, others]: [EnergyBid[], number[]] = [[], []];
  for (const at of places) {
    const zone = zones.get(cellOf(columns.zone, at));
    const isPlain = !cellOf(columns.minMw, at) && !cellOf(columns.block, at) && cellOf(columns.endPrice, at) === null;
    if (zone === undefined || !isPlain || (linked.size > 0 && linked.has(cellOf(columns.id, at)))) others.push(at);
    else {
      const side = cellOf(columns.side, at) as EnergyBid['side'];
      const price = cellOf(columns.price, at) as number;
      const mw = cellOf(columns.mw, at) as number;
      steps.push({ id: null, zone, side, price, mw, minMw: null, block: null, endPrice: null });
    }
  }
  return { steps, others };
}

/** Bids are sorted, so that the order of a file's rows cannot decide a tie. Only those that need a result keep an id. */
export function energyBidsOf(
  study: Study,
  mtu: Mtu,
  region: Region,
  linked: ReadonlySet<string> = new Set(),
): EnergyBid[] {
  const table = study.require(energyBidsTable);
  const places = study.places(energyBidsTable, mtu);
  if (places.length === 0)
    throw new MissingInputError('there is no bid', { file: table.origin?.file ?? energyBidsTable.name });
  const { steps, others } = plainSteps(table, places, region, linked);
  const named = new Map<string, EnergyRow>();
  return rowsOf(table, others)
    .map((row): EnergyBid => {
      const { side, price, mw, minMw, block, endPrice } = row;
      checkMinimum(row);
      checkSlope(row);
      const id = minMw || block || linked.has(row.id ?? '') ? (row.id ?? `row ${row.index + 1}`) : null;
      const twin = id === null ? undefined : named.get(id);
      if (twin) throw cellError(row, 'id', `"${id}" is given twice, first in ${describePlace(twin.at)}`);
      if (id !== null) named.set(id, row);
      return { id, zone: zoneOfBid(region, row), side, price, mw, minMw, block, endPrice };
    })
    .concat(steps)
    .sort(
      (a, b) =>
        a.zone - b.zone ||
        compareText(a.side, b.side) ||
        a.price - b.price ||
        a.mw - b.mw ||
        (a.endPrice ?? a.price) - (b.endPrice ?? b.price) ||
        compareText(`${a.block} ${a.id}`, `${b.block} ${b.id}`),
    );
}

/** HCZCA methodology, Art. 9(4). */
function checkLinks(study: Study, mtu: Mtu, rows: readonly ReserveRow[]): void {
  const linking = rows.filter(({ energyBid }) => energyBid !== null);
  const byId = groupBy(linking.length > 0 ? study.rows(energyBidsTable, mtu) : [], ({ id }) => id ?? '');
  for (const row of byId.size > 0 ? linking : []) {
    const id = row.energyBid ?? '';
    const unit = byId.get(id)?.[0];
    if (!unit)
      throw cellError(row, 'energyBid', `there is no energy bid "${id}" in ${mtu}${didYouMean(id, byId.keys())}`);
    if (unit.side !== 'sell') throw cellError(row, 'energyBid', `"${id}" is not a sell bid`);
    if (unit.zone !== row.zone)
      throw cellError(row, 'energyBid', `"${id}" is a bid in ${unit.zone}, not in ${row.zone}`);
  }
}

/** Parts are ordered by price, which only means something within one market. */
function checkParts(rows: readonly ReserveRow[]): void {
  const marketOf = ({ zone, product, direction }: ReserveRow) => `${product} ${direction} in ${zone}`;
  for (const [group, [first, ...others]] of groupBy(rows, ({ multipartGroup }) => multipartGroup)) {
    const stray = group === null ? undefined : others.find((row) => marketOf(row) !== marketOf(first));
    if (stray)
      throw cellError(
        stray,
        'multipartGroup',
        `"${group}" has parts for ${marketOf(first)} and for ${marketOf(stray)}`,
      );
  }
}

/** Links to energy hold only where the actual energy bids are cleared too. */
export function reserveBidsOf(study: Study, mtu: Mtu, region: Region): ReserveBid[] {
  const { maxPrice, process } = study.settings.allocation;
  const file = study.require(reserveBidsTable).origin?.file ?? reserveBidsTable.name;
  const rows = study.rows(reserveBidsTable, mtu);
  checkParts(rows);
  const hasLinks = process === 'co-optimised';
  if (hasLinks) checkLinks(study, mtu, rows);
  else if (rows.some(({ energyBid }) => energyBid))
    study.warn('the market-based process does not use links to energy bids', { file });
  return rows
    .map((row) => {
      const { id, product, direction, price, mw, minMw, block, exclusiveGroup, multipartGroup } = row;
      checkMinimum(row);
      if (price > maxPrice) {
        throw cellError(
          row,
          'price',
          `${price} is above the maximum price of ${maxPrice} (HCZCA methodology, Art. 4(3))`,
        );
      }
      const energyBid = hasLinks ? row.energyBid : null;
      return {
        id,
        zone: zoneOfBid(region, row),
        product,
        direction,
        price,
        mw,
        minMw,
        block,
        exclusiveGroup,
        multipartGroup,
        energyBid,
      };
    })
    .sort((a, b) => compareText(a.id, b.id));
}
