import { range, sumOf } from '@tieline/market';

export interface Place {
  x: number;
  y: number;
}

/** East and south, in steps of about one border. Small countries get more room than they have, so that arrows fit. */
const EUROPE = new Map(
  Object.entries({
    ...{ FR: [0.6, 2.75], BE: [0.1, 1.35], NL: [1, 0.15], DE: [2.15, 1.25], PL: [4.65, 0.1], CZ: [3.65, 1.3] },
    ...{ SK: [5.2, 1.35], AT: [2.95, 2.5], HU: [4.85, 2.55], SI: [3, 3.75], HR: [4.45, 3.85], RO: [6.3, 3.1] },
    ...{ BG: [6.9, 4.4], GR: [5.9, 5.7], TR: [8, 5.3], RS: [5.6, 4], BA: [4.3, 4.9], ME: [4.4, 6], AL: [5, 6.9] },
    ...{ KS: [5.2, 4.9], MK: [6.1, 4.8], UA: [6.7, 1.2], MD: [7.4, 2.3], CH: [1.75, 3], IT: [2, 4.4] },
    ...{ ES: [-0.5, 4], PT: [-1.8, 4.2], MA: [-1, 5.4], GB: [-0.9, 0.1], IE: [-2.2, -0.1] },
    ...{ DK1: [2.1, -0.6], DK2: [3.3, -0.6], NO1: [2.5, -2.5], NO2: [1.5, -1.8], NO3: [2.2, -3.7], NO4: [3.1, -4.8] },
    ...{ NO5: [1, -3], SE1: [4.3, -4.6], SE2: [3.7, -3.6], SE3: [3.8, -2.5], SE4: [4.2, -1.4] },
    ...{ FI: [5.6, -3.9], EE: [6, -2.7], LV: [6.3, -1.6], LT: [5.7, -0.6] },
  }),
);

const BORDER_LENGTH = { zone: 1.4, hub: 0.85 };
const ROUNDS = 300;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export const distance = (a: Place, b: Place) => Math.hypot(a.x - b.x, a.y - b.y);

type Zones = readonly { readonly zone: string; readonly isHub: boolean }[];
type Borders = readonly { readonly from: string; readonly to: string }[];

/** European zones lie where they belong. The others are pulled by their borders, and pushed away by all the rest. */
export function placesOf(zones: Zones, borders: Borders): Map<string, Place> {
  const known = zones.map(({ zone }) => EUROPE.get(zone)).filter((place) => place !== undefined);
  const [middleX, middleY] = [0, 1].map((axis) => sumOf(known, (place) => place[axis]) / (known.length || 1));
  const nodes = zones.map(({ zone, isHub }, at) => {
    const neighbours = borders.flatMap(({ from, to }) => (from === zone ? [to] : to === zone ? [from] : []));
    // A hub such as `DE_SE4_Baltic` starts from the zone that it leads to.
    const beyond = zone.split('_').find((part) => EUROPE.has(part) && !neighbours.includes(part));
    const [x, y] = EUROPE.get(beyond ?? zone) ?? [
      middleX + 4 * Math.cos(at * GOLDEN_ANGLE),
      middleY + 4 * Math.sin(at * GOLDEN_ANGLE),
    ];
    const isFixed = EUROPE.has(zone);
    return { zone, isHub, neighbours, isFixed, x: isFixed ? x : x + at / 1000, y };
  });
  for (const round of range(ROUNDS)) {
    for (const node of nodes.filter(({ isFixed }) => !isFixed)) {
      for (const other of nodes.filter((own) => own !== node)) {
        const apart = distance(node, other) || 1;
        const wanted = BORDER_LENGTH[node.isHub || other.isHub ? 'hub' : 'zone'];
        const isNear = apart < wanted;
        const pull = node.neighbours.includes(other.zone) ? 0.3 * (apart - wanted) : -0.03 / apart ** 2;
        const step = ((1 - round / ROUNDS) * Math.max(-0.5, isNear ? 0.5 * (apart - wanted) : pull)) / apart;
        node.x += step * (other.x - node.x);
        node.y += step * (other.y - node.y);
      }
    }
  }
  return new Map(nodes.map(({ zone, x, y }) => [zone, { x, y }]));
}

export interface Sheet {
  readonly height: number;
  /** Of a bidding zone. */
  readonly radius: number;
  placeOf(zone: string): Place;
}

/** The places in pixels. A narrow sheet is stretched downwards, so that its borders keep some length. */
export function sheetOf(places: ReadonlyMap<string, Place>, width: number): Sheet {
  const [across, down] = (['x', 'y'] as const).map((axis) => {
    const values = [...places.values()].map((place) => place[axis]);
    return { least: Math.min(...values), span: Math.max(...values) - Math.min(...values) };
  });
  const margin = width < 560 ? 24 : 44;
  const scaleX = Math.min(150, (width - 2 * margin) / across.span);
  const scaleY = Math.max(100, Math.min(scaleX, 420 / down.span));
  const left = (width - scaleX * across.span) / 2;
  return {
    height: scaleY * down.span + 2 * margin,
    radius: Math.max(21, Math.min(margin - 3, 0.3 * scaleX)),
    placeOf(zone) {
      const { x, y } = places.get(zone) ?? { x: across.least, y: down.least };
      return { x: left + scaleX * (x - across.least), y: margin + scaleY * (y - down.least) };
    },
  };
}
