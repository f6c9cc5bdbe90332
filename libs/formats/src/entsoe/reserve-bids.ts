import type { Product, ReserveDirection, Warn } from '@tieline/market';
import type { XmlElement } from '../xml';
import {
  businessOf,
  checkPriceUnits,
  directionOf,
  isYes,
  PRODUCT_OF_BUSINESS,
  productOf,
  requireMegawatts,
} from './codes';
import { MS_PER_MINUTE, pointsOf, seriesFault } from './periods';
import type { Span } from './periods';

/** One point of a bid. `area` is an EIC code, as a rule. */
export interface BidPoint {
  readonly id: string;
  readonly area: string;
  readonly product: Product;
  readonly direction: ReserveDirection;
  readonly price: number;
  readonly mw: number;
  readonly minMw?: number;
  /** All its points are accepted in the same ratio. */
  readonly isBlock?: boolean;
  readonly exclusiveGroup?: string;
  readonly multipartGroup?: string;
}

const OFFER = 'B74';
const AVAILABLE = ['A05', 'A06'];
const NOT_OFFERED = new Map([
  ['A09', 'cancelled'],
  ['A11', 'unavailable'],
  ['A13', 'withdrawn'],
]);

/** Conditions that the allocation has no constraint for. To drop one would accept what was not offered. */
const UNHONOURED = new Map([
  ['linkedBidsIdentification', 'a technical link'],
  ['Linked_BidTimeSeries', 'a conditional link'],
  ['inclusiveBidsIdentification', 'an inclusive group'],
  ['minimum_ConstraintDuration.duration', 'a minimum duration'],
  ['maximum_ConstraintDuration.duration', 'a maximum duration'],
  ['resting_ConstraintDuration.duration', 'a resting time'],
  ['AvailableBiddingZone_Domain', 'a restriction to some zones'],
]);

function refuseUnhonoured(series: XmlElement): void {
  for (const element of series.children) {
    const what = UNHONOURED.get(element.name);
    const other = element.optional('mRID')?.value ?? element.value;
    if (what && (other !== '' || element.children.length > 0))
      throw seriesFault(series, `Tieline cannot honour ${what} (<${element.name}> ${other})`, element);
  }
}

function isOffered(series: XmlElement, warn: Warn): boolean {
  const status = series.optional('status')?.child('value');
  const word = NOT_OFFERED.get(status?.value ?? '');
  if (word) {
    warn(seriesFault(series, `it is ${word}, and is not used`).reason, series.at);
    return false;
  }
  refuseUnhonoured(series);
  if (!status || AVAILABLE.includes(status.value)) return true;
  throw seriesFault(series, `Tieline cannot honour the status ${status.value}; A06 is available`, status);
}

function pointsOfBid(series: XmlElement, product: Product, priceName: string, warn: Warn): Span<BidPoint>[] {
  const business = businessOf(series);
  if (business !== OFFER && !PRODUCT_OF_BUSINESS.has(business))
    throw seriesFault(series, `its business type is "${business}", not ${OFFER} (an offer)`);
  requireMegawatts(series);
  const groupOf = (name: string) => series.optional(name)?.value || undefined;
  const bid = {
    id: series.child('mRID').value,
    area: series.child('connecting_Domain.mRID').value,
    product,
    direction: directionOf(series),
    isBlock: isYes(series.optional('blockBid')),
    exclusiveGroup: groupOf('exclusiveBidsIdentification'),
    multipartGroup: groupOf('multipartBidIdentification'),
  };
  if (bid.exclusiveGroup && bid.multipartGroup)
    throw seriesFault(series, 'Tieline cannot honour a part of a multipart bid that is in an exclusive group too');
  const isDivisible = isYes(series.child('divisible'));
  if (isDivisible && series.optional('stepIncrementQuantity'))
    warn('a divisible bid may be accepted between its steps: <stepIncrementQuantity> is not used', {
      file: series.at.file,
    });

  const points = pointsOf(series, { mayHaveGaps: true });
  checkPriceUnits(
    series,
    points.every(({ step }) => step === 60 * MS_PER_MINUTE),
    warn,
  );
  return points.map((span) => {
    const point = span.value;
    const mw = point.child('quantity.quantity').number();
    const minMw = isDivisible ? point.optional('minimum_Quantity.quantity')?.number() : mw;
    return { ...span, value: { ...bid, mw, minMw, price: point.child(priceName).number() } };
  });
}

/** A ReserveBid_MarketDocument (IEC 62325-451-7). */
export function readReserveBids(document: XmlElement, warn: Warn): Span<BidPoint>[] {
  const offered = document.all('Bid_TimeSeries').filter((series) => isOffered(series, warn));
  const has = (price: string) => offered.some((series) => series.all('Period', 'Point', price).length > 0);
  // Decided for the whole document, so that the two kinds of price never compete.
  const isOfEnergy = !has('price.amount') && has('energy_Price.amount');
  if (isOfEnergy) {
    const message =
      'its bids have only an energy price in EUR/MWh, which is taken as the price of capacity in EUR/MW/h';
    warn(message, { file: document.at.file });
  }
  const product = productOf(document);
  const priceName = isOfEnergy ? 'energy_Price.amount' : 'price.amount';
  return offered.flatMap((series) => pointsOfBid(series, product(series), priceName, warn));
}
