import { reverseOf, sumOf } from '@tieline/market';
import type { BorderValues, Region } from '@tieline/market';
import type { Solver, Term } from '@tieline/numerics';
import { flowOn } from './domain';
import type { CrossZonalCapacity, FlowBasedDomain } from './domain';
import { borderId, withOffer } from './offer';
import { FRAME_MW, intersectionOf, outlineOf } from './polygon';
import type { HalfPlane, Polygon } from './polygon';
import { borderOfAxis } from './slice-plane';
import type { SliceAxes, SliceAxis, SlicePlane } from './slice-plane';

/** Each row is a half-plane, so each edge has one id. */
export function sliceOfDomain(domain: FlowBasedDomain, { origin, alongX, alongY }: SlicePlane): Polygon {
  return intersectionOf(
    domain.ids.map((id, row) => ({
      id,
      normal: { x: flowOn(domain, row, alongX), y: flowOn(domain, row, alongY) },
      bound: domain.ram[row] - flowOn(domain, row, origin),
    })),
  );
}

/** The slice of a bilateral domain, or of its hull with a flow-based one. That is more than the hull of two slices. */
export function sliceOfCapacity(capacity: CrossZonalCapacity, plane: SlicePlane, solver: Solver): Polygon {
  return withOffer(capacity, solver, (offer) => {
    const { programme, positions } = offer;
    const [x, y] = [0, 1].map(() => programme.addVariable({ lower: -FRAME_MW, upper: FRAME_MW }));
    const times = (forX: number, forY: number): Term[] => [
      [x, forX],
      [y, forY],
    ];
    positions.forEach((position, hub) =>
      programme.addEquation([[position, 1], ...times(-plane.alongX[hub], -plane.alongY[hub])], plane.origin[hub]),
    );
    return outlineOf((direction) => {
      const outcome = programme.minimise(times(-direction.x, -direction.y));
      if (typeof outcome === 'string') return undefined;
      return { point: { x: outcome.values[x], y: outcome.values[y] }, ids: offer.limitsOf(outcome) };
    });
  });
}

type Bound = Omit<HalfPlane, 'normal'>;

function boundsOf(region: Region, axis: SliceAxis, atcs: BorderValues): [upper: Bound, lower: Bound] | undefined {
  if ('from' in axis) {
    const border = borderOfAxis(region, axis);
    const boundOf = (own: number) => ({ id: borderId(region.borders[own]), bound: atcs[own] });
    return border < 0 ? undefined : [boundOf(border), boundOf(reverseOf(border))];
  }
  const total = (end: 'source' | 'sink', name: string) => ({
    id: `${region.hubs[axis.zone].code} ${name}`,
    bound: sumOf(atcs.keys(), (border) => (region.borders[border][end] === axis.zone ? atcs[border] : 0)),
  });
  return [total('source', 'export'), total('sink', 'import')];
}

/** What the ATCs allow each axis by itself: a border's own, or the sum over a zone's. Undefined without a border. */
export function atcBox(region: Region, axes: SliceAxes, atcs: BorderValues): Polygon | undefined {
  const [ofX, ofY] = axes.map((axis) => boundsOf(region, axis, atcs));
  if (!ofX || !ofY) return undefined;
  const sides = [
    { ...ofX[0], normal: { x: 1, y: 0 } },
    { ...ofX[1], normal: { x: -1, y: 0 } },
    { ...ofY[0], normal: { x: 0, y: 1 } },
    { ...ofY[1], normal: { x: 0, y: -1 } },
  ];
  return intersectionOf(sides.filter(({ bound }) => Number.isFinite(bound)));
}
