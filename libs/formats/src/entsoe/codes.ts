import type { Product, ReserveDirection, Warn } from '@tieline/market';
import type { XmlElement } from '../xml';
import { seriesFault } from './periods';

export const PROCESS_OF_PRODUCT: Readonly<Record<Product, string>> = { aFRR: 'A51', mFRR: 'A47', RR: 'A46' };
export const BUSINESS_OF_PRODUCT: Readonly<Record<Product, string>> = { aFRR: 'A96', mFRR: 'A97', RR: 'A98' };

const inverse = (codes: Readonly<Record<Product, string>>) =>
  Object.entries(codes).map(([product, code]) => [code, product as Product] as const);
const PRODUCT_OF_PROCESS = new Map([...inverse(PROCESS_OF_PRODUCT), ['A58', 'mFRR'] as const]);
export const PRODUCT_OF_BUSINESS = new Map(inverse(BUSINESS_OF_PRODUCT));

export function businessOf(series: XmlElement): string {
  return series.child('businessType').value;
}

/** The series' business type names the product, or else the document's process. */
export function productOf(document: XmlElement): (series: XmlElement) => Product {
  const process = document.optional('process.processType')?.value ?? '';
  return (series) => {
    const product = PRODUCT_OF_BUSINESS.get(businessOf(series)) ?? PRODUCT_OF_PROCESS.get(process);
    if (product) return product;
    throw seriesFault(series, `the process type "${process}" is not A51 (aFRR), A47 or A58 (mFRR), or A46 (RR)`);
  };
}

export function directionOf(series: XmlElement, element = series.child('flowDirection.direction')): ReserveDirection {
  if (element.value === 'A01') return 'up';
  if (element.value === 'A02') return 'down';
  throw seriesFault(series, `the direction "${element.value}" is not A01 (up) or A02 (down)`, element);
}

/** The standard says A01 for yes and A02 for no. */
export function isYes(element: XmlElement | undefined): boolean {
  return element?.word(['A01', 'A02']) === 'A01';
}

/** The schemas' versions spell a unit's element in two ways. */
export function unitOf(series: XmlElement, of: string): XmlElement | undefined {
  return series.optional(`${of}_Measure_Unit.name`) ?? series.optional(`${of}_Measurement_Unit.name`);
}

export function requireMegawatts(series: XmlElement): void {
  const unit = unitOf(series, 'quantity') ?? series.optional('measure_Unit.name');
  if (unit && unit.value !== 'MAW') throw seriesFault(series, `its unit is "${unit.value}", not MAW (MW)`, unit);
}

/** A price "per MW" does not say for how long, which matters unless a point is an hour. */
export function checkPriceUnits(series: XmlElement, isHourly: boolean, warn: Warn): void {
  const [currency, unit] = [series.optional('currency_Unit.name'), unitOf(series, 'price')];
  if (currency && currency.value !== 'EUR')
    throw seriesFault(series, `its prices are in "${currency.value}", not in EUR`, currency);
  if (unit?.word(['MAW', 'MWH']) === 'MAW' && !isHourly) {
    const message = 'its prices are per MW, and are taken as EUR/MW/h although its points are not hours';
    warn(message, { file: series.at.file });
  }
}

/** The series that count. A cancelled one is left out. */
export function seriesOf(document: XmlElement, warn: Warn): XmlElement[] {
  return document.all('TimeSeries').filter((series) => {
    const isCancelled = isYes(series.optional('cancelledTS'));
    if (isCancelled) warn(seriesFault(series, 'it is cancelled, and is not used').reason, series.at);
    return !isCancelled;
  });
}
