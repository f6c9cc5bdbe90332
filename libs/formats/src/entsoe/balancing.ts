import type { Product, Warn } from '@tieline/market';
import type { XmlElement } from '../xml';
import {
  businessOf,
  checkPriceUnits,
  directionOf,
  PRODUCT_OF_BUSINESS,
  productOf,
  requireMegawatts,
  seriesOf,
} from './codes';
import { MS_PER_MINUTE, pointsOf, seriesFault } from './periods';
import type { Span } from './periods';
import type { BidPoint } from './reserve-bids';

export const ALLOCATED_CAPACITY = 'C19';
const PROCURED_CAPACITY = 'B95';
const RELEASED_CAPACITY = 'A41';
/** What the Transparency Platform publishes beside an allocation: its use, release, price, costs and benefits. */
const BESIDE_ALLOCATION = ['B96', RELEASED_CAPACITY, 'A48', 'B97', 'B98'];

export interface AllocationPoint {
  readonly from: string;
  readonly to: string;
  readonly product: Product;
  readonly mw: number;
}

/** A Balancing_MarketDocument of type A15: the accepted offers of one area. */
export function readProcuredCapacity(document: XmlElement, warn: Warn): Span<BidPoint>[] {
  const productIn = productOf(document);
  const ownArea = document.optional('area_Domain.mRID');
  return seriesOf(document, warn).flatMap((series) => {
    const business = businessOf(series);
    if (business !== PROCURED_CAPACITY && !PRODUCT_OF_BUSINESS.has(business))
      throw seriesFault(series, `its business type is "${business}", not ${PROCURED_CAPACITY} (procured capacity)`);
    requireMegawatts(series);
    const area = series.optional('connecting_Domain.mRID') ?? ownArea;
    if (!area) throw document.fault('lacks <area_Domain.mRID>');
    const bid = { id: series.child('mRID').value, area: area.value, product: productIn(series) };
    const points = pointsOf(series, { mayHaveGaps: true });
    checkPriceUnits(
      series,
      points.every(({ step }) => step === 60 * MS_PER_MINUTE),
      warn,
    );
    const ownDirection = series.optional('flowDirection.direction');
    return points.map((span) => {
      const point = span.value;
      const direction = directionOf(series, point.optional('flowDirection.direction') ?? ownDirection);
      const [mw, price] = ['quantity', 'procurement_Price.amount'].map((name) => point.child(name).number());
      return { ...span, value: { ...bid, direction, mw, price } };
    });
  });
}

function isAllocation(series: XmlElement, warn: Warn): boolean {
  const business = businessOf(series);
  if (business === ALLOCATED_CAPACITY || PRODUCT_OF_BUSINESS.has(business)) return true;
  if (!BESIDE_ALLOCATION.includes(business))
    throw seriesFault(series, `its business type is "${business}", not ${ALLOCATED_CAPACITY} (allocated capacity)`);
  if (business === RELEASED_CAPACITY && series.all('Period', 'Point', 'quantity').some((mw) => mw.number() !== 0))
    warn(seriesFault(series, 'the capacity that it releases is not taken off the allocation').reason, series.at);
  return false;
}

/** A Balancing_MarketDocument of type A38. The capacity runs from the connecting area to the acquiring one. */
export function readAllocatedCapacity(document: XmlElement, warn: Warn): Span<AllocationPoint>[] {
  const productIn = productOf(document);
  const all = seriesOf(document, warn);
  const allocations = all.filter((series) => isAllocation(series, warn));
  if (all.length > 0 && allocations.length === 0)
    throw document.fault(`has no series of business type ${ALLOCATED_CAPACITY} (allocated capacity)`);
  return allocations.flatMap((series) => {
    requireMegawatts(series);
    const directions = [
      ...series.all('flowDirection.direction'),
      ...series.all('Period', 'Point', 'flowDirection.direction'),
    ];
    const down = directions.find((element) => directionOf(series, element) === 'down');
    if (down) {
      const reason = 'downward reserve leaves open which way the capacity runs; give the series without a direction';
      throw seriesFault(series, `${reason}, from the connecting area to the acquiring one`, down);
    }
    const [from, to] = ['connecting_Domain.mRID', 'acquiring_Domain.mRID'].map((name) => series.child(name).value);
    const product = productIn(series);
    return pointsOf(series).map((span) => ({
      ...span,
      value: { from, to, product, mw: span.value.child('quantity').number() },
    }));
  });
}
