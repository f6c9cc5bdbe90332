import type { DomainSliceQuery } from '../../generated/publication';
import { isSame } from './geometry';
import type { Point, Segment } from './geometry';

export type Slice = NonNullable<DomainSliceQuery['domainSlice']>;

export interface Shape {
  readonly kind: 'hull' | 'flowBased' | 'bilateral' | 'atcBox';
  readonly name: string;
  readonly vertices: readonly Point[];
  readonly edges: readonly (Segment & { readonly ids: readonly string[] })[];
}

export interface NamedEdge extends Segment {
  readonly key: string;
  readonly ids: readonly string[];
  readonly shape: string;
  /** From 1, for the outer edges: those of what the market gets. */
  readonly number: number | null;
}

/** From back to front. A lone domain is its own hull, and is drawn once. */
export function shapesOf(slice: Slice, isNtc: boolean): Shape[] {
  const alone = isNtc ? 'NTC domain' : 'Fallback capacities';
  const names = [
    ['hull', slice.flowBased && slice.bilateral && 'Hull of both'],
    ['flowBased', 'Flow-based domain'],
    ['bilateral', slice.flowBased ? 'LTA domain' : alone],
    ['atcBox', 'ATC box'],
  ] as const;
  return names.flatMap(([kind, name]) => {
    const polygon = slice[kind];
    return name && polygon ? [{ kind, name, ...polygon }] : [];
  });
}

/** An edge that the hull shares with a domain comes once, as that domain's. */
export function edgesOf(shapes: readonly Shape[]): NamedEdge[] {
  const all = shapes.flatMap(({ kind, name, edges }, layer) =>
    edges
      .filter(({ ids, from, to }) => ids.length > 0 && !isSame(from, to))
      .map((edge, at) => ({ ...edge, key: `${kind}-${at}`, kind, shape: name, isOuter: layer === 0 })),
  );
  const coincide = (a: Segment, b: Segment) => isSame(a.from, b.from) && isSame(a.to, b.to);
  const [outer, inner] = [all.filter(({ isOuter }) => isOuter), all.filter(({ isOuter }) => !isOuter)];
  return [
    ...outer.map((edge, at) => ({
      ...(inner.find((own) => own.kind !== 'atcBox' && coincide(own, edge)) ?? edge),
      number: at + 1,
    })),
    ...inner.filter((edge) => !outer.some((own) => coincide(own, edge))).map((edge) => ({ ...edge, number: null })),
  ];
}

export function netPositionsAt(plane: Slice['plane'], { x, y }: Point) {
  return plane.map(({ zone, origin, perX, perY }) => ({ zone, mw: origin + x * perX + y * perY }));
}

/** The service names a border `A->B`. */
export const isBorder = (id: string) => /^(LTA )?\S+->\S+$/.test(id);
export const describeLimit = (id: string) => (isBorder(id) ? id.replace('->', ' → ') : id);
