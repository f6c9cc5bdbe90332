import { groupBy, InputError, unique } from '@tieline/market';
import type { MtuMinutes } from '@tieline/market';
import { ALLOCATED_CAPACITY } from './balancing';
import type { AllocationPoint } from './balancing';
import { BUSINESS_OF_CAPACITY } from './capacity';
import type { CapacityPoint } from './capacity';
import { BUSINESS_OF_PRODUCT, PROCESS_OF_PRODUCT } from './codes';
import { area, leaf, lines, opening } from './markup';
import { headOf, intervalOf, periodsOf } from './write-series';
import type { Dated, Envelope } from './write-series';

const ACTIVE_POWER = '8716867000016';
const CAPACITY_DETERMINATION = 'A15';
const CAPACITY_ALLOCATION = 'A07';

type BorderRow = Dated & { readonly from: string; readonly to: string; readonly mw: number };

/** Rows with the same description make one series. */
function* seriesOf<Row extends BorderRow>(rows: readonly Row[], minutes: MtuMinutes, describe: (row: Row) => string[]) {
  let count = 0;
  const quantityOf = ([{ from, to, mtu, mw }, twin]: readonly Row[]) => {
    if (twin) throw new InputError(`${from} to ${to} is given twice for ${mtu}`);
    return [leaf('quantity', mw)];
  };
  for (const [description, own] of groupBy(rows, (row) => lines(2, describe(row)))) {
    yield `  <TimeSeries>\n${lines(2, [leaf('mRID', ++count)])}${description}${lines(2, [leaf('curveType', 'A01')])}`;
    yield [...periodsOf(own, minutes, quantityOf)].join('');
    yield '  </TimeSeries>\n';
  }
}

/** A Capacity_MarketDocument 8.0 of type A26. */
export function* capacityDocument(rows: readonly (CapacityPoint & Dated)[], envelope: Envelope): Generator<string> {
  yield opening('Capacity_MarketDocument', '451-3:capacitydocument:8:0');
  yield lines(1, [
    ...headOf(envelope, 'A26', CAPACITY_DETERMINATION),
    intervalOf('period.timeInterval', rows, envelope.minutes),
    area('domain.mRID', envelope.region),
  ]);
  yield* seriesOf(rows, envelope.minutes, ({ kind, from, to }) => [
    leaf('businessType', BUSINESS_OF_CAPACITY[kind]),
    leaf('product', ACTIVE_POWER),
    area('in_Domain.mRID', to),
    area('out_Domain.mRID', from),
    leaf('measure_Unit.name', 'MAW'),
  ]);
  yield '</Capacity_MarketDocument>\n';
}

/** A Balancing_MarketDocument 4.1 of type A38. Its process names one product; with several, each series names its own. */
export function* allocationDocument(rows: readonly (AllocationPoint & Dated)[], envelope: Envelope): Generator<string> {
  const products = unique(rows.map(({ product }) => product));
  const only = products.length === 1 ? products[0] : undefined;
  yield opening('Balancing_MarketDocument', '451-6:balancingdocument:4:1');
  yield lines(1, [
    ...headOf(envelope, 'A38', only ? PROCESS_OF_PRODUCT[only] : CAPACITY_ALLOCATION),
    area('area_Domain.mRID', envelope.region),
    intervalOf('period.timeInterval', rows, envelope.minutes),
  ]);
  yield* seriesOf(rows, envelope.minutes, ({ product, from, to }) => [
    leaf('businessType', only ? ALLOCATED_CAPACITY : BUSINESS_OF_PRODUCT[product]),
    area('acquiring_Domain.mRID', to),
    area('connecting_Domain.mRID', from),
    leaf('quantity_Measure_Unit.name', 'MAW'),
  ]);
  yield '</Balancing_MarketDocument>\n';
}
