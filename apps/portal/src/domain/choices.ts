import { borderName } from '@tieline/report/charts';
import type { Axis, Basis, Part, Reference } from '../../generated/publication';
import type { PublishedDay } from '../shell/day-page';

export interface AxisChoice {
  /** As in the address. */
  readonly key: string;
  readonly name: string;
  readonly axis: Axis;
}

type Day = Pick<PublishedDay, 'hubs' | 'borders' | 'timeframes' | 'publications'>;

/** Core's large borders to the west and to the east. Other regions start with their first two. */
const USUAL_AXES = { x: 'FR-DE', y: 'DE-PL' };

function axesOf({ hubs, borders }: Day): AxisChoice[] {
  const exchanges = borders
    .flatMap(({ from, to }) => [
      { from, to },
      { from: to, to: from },
    ])
    .map((axis) => ({ key: `${axis.from}-${axis.to}`, name: `Exchange ${borderName(axis)}`, axis }));
  const positions = hubs
    .filter(({ kind }) => kind !== 'internal_hub')
    .map(({ zone }) => ({ key: zone, name: `Net position of ${zone}`, axis: { zone } }));
  return [...exchanges, ...positions];
}

const isAlong = (a: AxisChoice, b: AxisChoice) =>
  a === b || (a.axis.from !== undefined && a.axis.from === b.axis.to && a.axis.to === b.axis.from);

/** What the address asks for, as far as the day has it. Null for a region of two zones, which has no plane. */
export function choicesOf(day: Day, parameters: URLSearchParams) {
  const axes = axesOf(day);
  if (day.hubs.filter(({ kind }) => kind !== 'internal_hub').length < 3) return null;
  const axisAmong = (options: AxisChoice[], name: 'x' | 'y') =>
    options.find(({ key }) => key === parameters.get(name)) ??
    options.find(({ key }) => key === USUAL_AXES[name]) ??
    options[0];
  const x = axisAmong(axes, 'x');
  const yAxes = axes.filter((own) => !isAlong(own, x));
  const among = <Value extends string>(options: readonly Value[], name: string) =>
    options.find((own) => own === parameters.get(name)) ?? options[0];

  const timeframe = among(day.timeframes, 'timeframe');
  const has = (part: Part, within = timeframe) =>
    day.publications.some((own) => own.part === part && own.timeframe === within);
  const isFinal = timeframe !== 'day_ahead' || has('day_ahead') || has('ntc');
  const bases: Basis[] = [
    ...(isFinal && has('allocate') ? (['after_allocation'] as const) : []),
    ...(isFinal ? (['final'] as const) : []),
    ...(has('pre_final') ? (['before_nominations'] as const) : []),
  ];
  const basis = among(bases, 'basis');
  // The other domains count from another zero, so the market has no place in them.
  const hasMarket = has('couple', 'day_ahead') && (has('day_ahead') || has('ntc')) && basis !== 'before_nominations';
  const references: Reference[] = hasMarket ? ['zero', 'market'] : ['zero'];
  const reference = among(references, 'reference');
  return { x, xAxes: axes, y: axisAmong(yAxes, 'y'), yAxes, timeframe, basis, bases, reference, references };
}

export type Choices = NonNullable<ReturnType<typeof choicesOf>>;
