import { minutesBetween } from '@tieline/market';
import type { Mtu, Place } from '@tieline/market';
import type { SourceFile } from './text';
import { holds, readXml } from './xml';
import type { Interval, XmlElement } from './xml';

interface Period {
  readonly interval: Interval;
  readonly minutes: number;
  /** MW by position, from 1. */
  readonly quantities: ReadonlyMap<number, number>;
}

export interface ReferenceProgramme {
  readonly interval?: Interval;
  /** The areas are EIC codes. */
  readonly series: readonly {
    readonly from: string;
    readonly to: string;
    readonly at: Place;
    readonly periods: readonly Period[];
  }[];
}

const MINUTES = { PT60M: 60, PT1H: 60, PT30M: 30, PT15M: 15 };

function periodOf(element: XmlElement): Period {
  const quantities = new Map<number, number>();
  for (const point of element.all('Interval')) {
    const position = point.child('Pos').number();
    if (quantities.has(position)) throw point.fault(`repeats position ${position}`);
    quantities.set(position, point.child('Qty').number());
  }
  const minutes = MINUTES[element.child('Resolution').word(['PT60M', 'PT1H', 'PT30M', 'PT15M'])];
  return { interval: element.child('TimeInterval').interval(), minutes, quantities };
}

/** Reads the exchanges that a common grid model assumes. */
export function readReferenceProgramme(file: SourceFile): ReferenceProgramme {
  const root = readXml(file, 'PublicationDocument');
  const series = root.all('PublicationTimeSeries').map((element) => ({
    from: element.child('OutArea').value,
    to: element.child('InArea').value,
    at: element.at,
    periods: element.all('Period').map(periodOf),
  }));
  return { interval: root.optional('PublicationTimeInterval')?.interval(), series };
}

/** The exchanges of an MTU, where a missing position is 0. Undefined if the programme is for another time. */
export function programmedExchanges({ series }: ReferenceProgramme, mtu: Mtu) {
  const exchanges = series.flatMap(({ from, to, at, periods }) =>
    periods
      .filter(({ interval }) => holds(interval, mtu))
      .map(({ interval, minutes, quantities }) => {
        const position = Math.floor(minutesBetween(interval.start, mtu) / minutes) + 1;
        return { from, to, at, mw: quantities.get(position) ?? 0 };
      }),
  );
  return exchanges.length > 0 ? exchanges : undefined;
}
