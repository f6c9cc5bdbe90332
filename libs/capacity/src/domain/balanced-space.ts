import { InputError, linksOf, listNames, tradingHubs } from '@tieline/market';
import type { Region } from '@tieline/market';
import { Polyhedron } from '@tieline/numerics';
import type { FlowBasedDomain } from './domain';

export class EmptyDomainError extends InputError {}

/** One degree of freedom of the net positions: 1 MW from the first hub to the second. */
type Axis = readonly [from: number, to: number];

export function axesOf(region: Region, trading: readonly number[] = tradingHubs(region)): Axis[] {
  const [counterpart, ...others] = trading;
  return [
    ...others.map((hub): Axis => [hub, counterpart]),
    ...linksOf(region).map(({ sending, receiving }): Axis => [sending, receiving]),
  ];
}

/**
 * A flow-based domain in coordinates that keep the equalities by themselves: the net positions sum to zero, and so
 * do the two hubs of each HVDC link.
 */
export class BalancedSpace {
  readonly polyhedron: Polyhedron;
  private readonly axes: readonly Axis[];

  /** Only the hubs of `trading` may trade. The links stay free. */
  constructor(
    private readonly domain: FlowBasedDomain,
    trading?: readonly number[],
  ) {
    this.axes = axesOf(domain.region, trading);
    const dimension = this.axes.length;
    const coefficients = new Float64Array(domain.ram.length * dimension);
    const { ptdf, ram } = domain;
    const width = domain.region.hubs.length;
    this.axes.forEach(([from, to], axis) => {
      for (let row = 0; row < ram.length; row++)
        coefficients[row * dimension + axis] = ptdf[row * width + from] - ptdf[row * width + to];
    });
    this.polyhedron = new Polyhedron(dimension, coefficients, domain.ram);
  }

  /** A weighted sum of net positions, in these coordinates. */
  direction(weights: Float64Array): Float64Array {
    const direction = new Float64Array(this.axes.length);
    this.axes.forEach(([from, to], axis) => (direction[axis] = weights[from] - weights[to]));
    return direction;
  }

  /** The direction in which one hub's net position rises (1) or falls (-1). */
  along(hub: number, sign: 1 | -1): Float64Array {
    const weights = new Float64Array(this.domain.region.hubs.length);
    weights[hub] = sign;
    return this.direction(weights);
  }

  /** Infinity where there is no bound. An empty domain is an error that names the rows in conflict. */
  highest(direction: Float64Array, stopBelow?: number): number {
    const maximum = this.polyhedron.maximise(direction, stopBelow);
    if (!maximum.empty) return maximum.value;
    const names = maximum.conflict.map((row) => this.domain.ids[row]);
    throw new EmptyDomainError(`the domain is empty: no net positions meet all of ${listNames(names, 30)}`);
  }

  /** Each hub's lowest and highest net position. */
  limits(): { min: number; max: number }[] {
    return this.domain.region.hubs.map((_, hub) => ({
      min: -this.highest(this.along(hub, -1)),
      max: this.highest(this.along(hub, 1)),
    }));
  }
}
