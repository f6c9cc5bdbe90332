export const HUB_KINDS = ['bidding', 'internal-hub', 'external-hub'] as const;
export type HubKind = (typeof HUB_KINDS)[number];

/** Whatever has a net position: a bidding zone or a virtual hub. */
export interface Hub {
  readonly code: string;
  readonly kind: HubKind;
  /** For an external hub on an AC border, the zone outside the region that it stands for. */
  readonly represents?: string | null;
}

/** A border, for both directions. The hubs are the two ends of an HVDC link. */
export interface Border {
  readonly from: string;
  readonly to: string;
  readonly fromHub?: string | null;
  readonly toHub?: string | null;
}

/** The ends of an HVDC link, as places in `Region.hubs`. */
export interface Link {
  readonly sending: number;
  readonly receiving: number;
}

export interface OrientedBorder {
  readonly from: string;
  readonly to: string;
  /** The places of `from` and `to` in `Region.hubs`. */
  readonly source: number;
  readonly sink: number;
  readonly link?: Link;
}

/** A capacity calculation region. The two directions of a border stand side by side: see `reverseOf`. */
export interface Region {
  readonly hubs: readonly Hub[];
  readonly borders: readonly OrientedBorder[];
}

/** MW for each of `Region.borders`. */
export type BorderValues = Float64Array;

/** MW for each of `Region.hubs`; an export is positive. */
export type NetPositions = Float64Array;

export function reverseOf(border: number): number {
  return border ^ 1;
}

export function createRegion(hubs: readonly Hub[], borders: readonly Border[]): Region {
  const placeOf = (code: string) => {
    const place = hubs.findIndex((hub) => hub.code === code);
    if (place < 0) throw new Error(`A border names ${code}, which is no hub of the region`);
    return place;
  };
  const oriented = (from: string, to: string, sending?: string | null, receiving?: string | null): OrientedBorder => ({
    from,
    to,
    source: placeOf(from),
    sink: placeOf(to),
    link: sending && receiving ? { sending: placeOf(sending), receiving: placeOf(receiving) } : undefined,
  });
  return {
    hubs,
    borders: borders.flatMap(({ from, to, fromHub, toHub }) => [
      oriented(from, to, fromHub, toHub),
      oriented(to, from, toHub, fromHub),
    ]),
  };
}

export function findHub(region: Region, code: string): number {
  return region.hubs.findIndex((hub) => hub.code === code);
}

export function findBorder(region: Region, from: string, to: string): number {
  return region.borders.findIndex((border) => border.from === from && border.to === to);
}

/** The places of the bidding zones and external hubs: the hubs that trade with one another. */
export function tradingHubs(region: Region): number[] {
  return region.hubs.flatMap((hub, place) => (hub.kind === 'internal-hub' ? [] : [place]));
}

/** Each HVDC link once. */
export function linksOf(region: Region): Link[] {
  return region.borders.flatMap(({ link }, border) => (link && border < reverseOf(border) ? [link] : []));
}

/** How 1 MW over a border moves the net positions (Core day-ahead methodology, Art. 12, Eq. 7). */
export function legsOf({ source, sink, link }: OrientedBorder): [hub: number, mw: number][] {
  const legs: [number, number][] = [
    [source, 1],
    [sink, -1],
  ];
  if (link) legs.push([link.sending, -1], [link.receiving, 1]);
  return legs;
}

export function netPositionsOf(region: Region, exchanges: BorderValues): NetPositions {
  const positions = new Float64Array(region.hubs.length);
  region.borders.forEach((border, place) => {
    for (const [hub, mw] of legsOf(border)) positions[hub] += mw * exchanges[place];
  });
  return positions;
}
