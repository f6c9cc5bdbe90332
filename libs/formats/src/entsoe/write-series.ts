import { groupBy, InputError, mtuAt, startsAnMtu } from '@tieline/market';
import type { Mtu, MtuMinutes } from '@tieline/market';
import { interval, leaf, lines, party } from './markup';
import { MS_PER_MINUTE } from './periods';

const CAPACITY_CALCULATOR = 'A55';
const INFORMATION_RECEIVER = 'A33';

/** What a document says beside its figures. Parties and the region are EIC codes, or else short names. */
export interface Envelope {
  readonly id: string;
  readonly created: Date;
  readonly sender: string;
  readonly receiver: string;
  readonly region: string;
  readonly minutes: MtuMinutes;
}

export interface Dated {
  readonly mtu: Mtu;
}

export function headOf(envelope: Envelope, type: string, process: string): string[] {
  return [
    leaf('mRID', envelope.id),
    leaf('revisionNumber', 1),
    leaf('type', type),
    leaf('process.processType', process),
    ...party('sender', envelope.sender, CAPACITY_CALCULATOR),
    ...party('receiver', envelope.receiver, INFORMATION_RECEIVER),
    leaf('createdDateTime', mtuAt(envelope.created.getTime())),
  ];
}

/** From the first MTU to the end of the last. */
export function intervalOf(name: string, rows: readonly Dated[], minutes: MtuMinutes): string {
  const mtus = [...new Set(rows.map(({ mtu }) => mtu))].sort();
  if (mtus.length === 0) throw new InputError('there is no row, and a document needs a period');
  const stray = mtus.find((mtu) => !startsAnMtu(mtu, minutes));
  if (stray) throw new InputError(`${stray} does not start an MTU of ${minutes} minutes`);
  return interval(name, Date.parse(mtus[0]), Date.parse(mtus[mtus.length - 1]) + minutes * MS_PER_MINUTE);
}

/** A period for each run of consecutive MTUs, so that an MTU without rows stays without. */
export function* periodsOf<Row extends Dated>(
  rows: readonly Row[],
  minutes: MtuMinutes,
  contentOf: (rows: readonly Row[]) => Iterable<string>,
): Generator<string> {
  const length = minutes * MS_PER_MINUTE;
  const points = [...groupBy(rows, ({ mtu }) => mtu)]
    .map(([mtu, own]) => ({ start: Date.parse(mtu), own }))
    .sort((a, b) => a.start - b.start)
    .map((point, place) => ({ ...point, run: point.start - place * length }));
  for (const run of groupBy(points, (point) => point.run).values()) {
    const [{ start }] = run;
    yield lines(2, ['<Period>']);
    yield lines(3, [interval('timeInterval', start, start + run.length * length), leaf('resolution', `PT${minutes}M`)]);
    for (const [place, { own }] of run.entries()) {
      yield `      <Point>${leaf('position', place + 1)}`;
      yield* contentOf(own);
      yield '</Point>\n';
    }
    yield lines(2, ['</Period>']);
  }
}
