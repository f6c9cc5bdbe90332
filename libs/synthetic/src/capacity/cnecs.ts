import { groupBy } from '@tieline/market';
import { cnecsTable, contingenciesTable, tableOf } from '@tieline/tables';
import type { NewRow, Table } from '@tieline/tables';
import { isTieLine, kmBetweenLines, NOMINAL_KV } from '../grid/network';
import type { Line, Network } from '../grid/network';
import { rounded, sortedBy } from '../numbers';
import { bell } from '../periods';
import type { Period } from '../periods';
import { shuffled } from '../random';
import type { Random } from '../random';
import { tsoAt, ZONES } from '../zones';
import type { Zone } from '../zones';

export interface Cnec {
  readonly id: string;
  readonly line: Line;
  readonly direction: 'direct' | 'opposite';
  readonly tso: string;
  /** The lines of its contingency: none in the base case. */
  readonly tripped: readonly Line[];
}

const NODES_PER_INTERNAL_CNE = 7;
const TRIPPED_TIE_LINES = 3;
const TRIPPED_INTERNAL_LINES = 2;
/** Every so many elements are also monitored for the loss of a double circuit. */
const N_MINUS_2_EVERY = 6;
/** Borders whose first tie-line is rated by the weather. */
const DYNAMIC_BORDERS = ['BE-FR', 'DE-FR', 'AT-DE', 'AT-HU', 'CZ-SK'];
/** Cool night air carries heat off the conductors; the afternoon takes that gain away, and some more. */
const DYNAMIC_RATING = { night: 1.12, afternoonLoss: 0.2 };

const isSecondCircuit = ({ name }: Line) => name.endsWith('/2');

/** The tie-lines between some zones, and in each zone some of the lines that lead to them. */
function criticalElements({ lines }: Network, zones: readonly Zone[], random: Random): Line[] {
  const ties = lines.filter(
    (line) => isTieLine(line) && zones.includes(line.from.zone) && zones.includes(line.to.zone),
  );
  const ends = new Set(ties.flatMap(({ from, to }) => [from, to]));
  const feeders = lines.filter(
    (line) => !isTieLine(line) && !isSecondCircuit(line) && (ends.has(line.from) || ends.has(line.to)),
  );
  const internal = zones.flatMap((zone) =>
    shuffled(
      feeders.filter(({ from }) => from.zone === zone),
      random,
    ).slice(0, Math.ceil(ZONES[zone].nodes / NODES_PER_INTERNAL_CNE)),
  );
  return [...ties, ...internal];
}

/** The base case and the outages nearby, whose flow the element would take over. */
function contingenciesOf(element: Line, { lines }: Network, withDoubleCircuit: boolean): Line[][] {
  const nearby = sortedBy(lines, (line) => kmBetweenLines(line, element)).filter((line) => line !== element);
  const internal = nearby.filter((line) => !isTieLine(line));
  const corridors = [...groupBy(internal, ({ from, to }) => `${from.name}-${to.name}`).values()];
  const singles = [
    ...nearby.filter(isTieLine).slice(0, TRIPPED_TIE_LINES),
    ...corridors.slice(0, TRIPPED_INTERNAL_LINES).map(([first]) => first),
  ];
  const double = withDoubleCircuit ? corridors.find(({ length }) => length === 2) : undefined;
  return [[], ...singles.map((line) => [line]), ...(double ? [double] : [])];
}

function contingencyId(tripped: readonly Line[]): string {
  return `N-${tripped.length} ${tripped[0].name}${tripped.length > 1 ? '+2' : ''}`;
}

export function createCnecs(network: Network, zones: readonly Zone[], random: Random): Cnec[] {
  return criticalElements(network, zones, random).flatMap((line, at) =>
    contingenciesOf(line, network, at % N_MINUS_2_EVERY === 0).flatMap((tripped) =>
      (['direct', 'opposite'] as const).map((direction) => {
        const sending = direction === 'direct' ? line.from : line.to;
        const id = `${line.name} ${direction} ${tripped.length > 0 ? contingencyId(tripped) : 'base case'}`;
        return { id, line, direction, tripped, tso: tsoAt(sending.zone, sending) };
      }),
    ),
  );
}

function cnecRow({ id, line, direction, tripped, tso }: Cnec): NewRow<typeof cnecsTable> {
  const contingency = tripped.length > 0 ? contingencyId(tripped) : null;
  const { element, imax } = line;
  return { id, element, direction, contingency, imax, u: NOMINAL_KV, tso, monitoredOnly: false };
}

/** Rows with an MTU, which replace the static ones. */
function dynamicLimits(cnecs: readonly Cnec[], periods: readonly Period[]): NewRow<typeof cnecsTable>[] {
  const rated = DYNAMIC_BORDERS.map(
    (border) => cnecs.find(({ line }) => `${line.from.zone}-${line.to.zone}` === border)?.line,
  );
  const dynamic = cnecs.filter(({ line }) => rated.includes(line));
  return periods.flatMap(({ mtu, hour }) => {
    const factor = DYNAMIC_RATING.night - DYNAMIC_RATING.afternoonLoss * bell(hour, 15, 5);
    return dynamic.map((cnec) => ({ ...cnecRow(cnec), mtu, imax: rounded(factor * cnec.line.imax) }));
  });
}

export function cnecTables(cnecs: readonly Cnec[], periods: readonly Period[]): Table[] {
  const outages = cnecs.map(({ tripped }) => tripped).filter(({ length }) => length > 0);
  const contingencies = new Map(outages.map((tripped) => [contingencyId(tripped), tripped]));
  return [
    tableOf(cnecsTable, [...cnecs.map(cnecRow), ...dynamicLimits(cnecs, periods)]),
    tableOf(
      contingenciesTable,
      [...contingencies].flatMap(([id, tripped]) => tripped.map(({ element }) => ({ id, element }))),
    ),
  ];
}
