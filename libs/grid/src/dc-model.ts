/*
 * The DC load flow.
 *
 *   y      a branch's susceptance, baseMva / (x * ratio), in MW per radian
 *   flow   y * (angle(from) - angle(to) - shift)
 *   B      the Laplacian of y over the buses, without each island's reference:  B angle = injection + shift terms
 *
 * Closed couplers merge nodes into buses. Their own flows follow from the nodes' balances, as in a second grid of
 * equal impedances, so that parallel couplers share alike.
 */
import { InputError } from '@tieline/market';
import { SingularMatrixError, SparseLu, SparseMatrixBuilder } from '@tieline/numerics';
import { RADIANS_PER_DEGREE } from './network';
import type { Network } from './network';
import { joinedNodes } from './topology';
import type { Island } from './topology';

/** A linear grid of some branches, factorised. Nodes with one unknown are merged; unknown -1 is held at zero. */
class Laplacian {
  private readonly lu: SparseLu;
  private readonly size: number;
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly placeOfBranch: Int32Array;

  constructor(
    network: Network,
    private readonly unknownOf: Int32Array,
    readonly branches: Int32Array,
    readonly susceptances: Float64Array,
  ) {
    this.size = unknownOf.reduce((most, unknown) => Math.max(most, unknown + 1), 0);
    this.from = branches.map((branch) => network.branches[branch].from);
    this.to = branches.map((branch) => network.branches[branch].to);
    this.placeOfBranch = new Int32Array(network.branches.length).fill(-1);
    branches.forEach((branch, place) => (this.placeOfBranch[branch] = place));
    const matrix = new SparseMatrixBuilder(this.size);
    susceptances.forEach((y, place) => {
      const [a, b] = [unknownOf[this.from[place]], unknownOf[this.to[place]]];
      if (a === b) return;
      if (a >= 0) matrix.add(a, a, y);
      if (b >= 0) matrix.add(b, b, y);
      if (a >= 0 && b >= 0) matrix.add(a, b, -y);
      if (a >= 0 && b >= 0) matrix.add(b, a, -y);
    });
    try {
      this.lu = new SparseLu(matrix.build());
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error;
      const { id } = network.nodes[unknownOf.indexOf(error.column)];
      throw new InputError(`the reactances around node ${id} cancel out, so there is no load flow`, {
        file: network.source,
      });
    }
  }

  angles(injections: Float64Array): Float64Array {
    const { unknownOf } = this;
    const unknowns = new Float64Array(this.size);
    for (let node = 0; node < unknownOf.length; node++) {
      if (unknownOf[node] >= 0) unknowns[unknownOf[node]] += injections[node];
    }
    this.lu.solve(unknowns);
    const angles = new Float64Array(unknownOf.length);
    for (let node = 0; node < unknownOf.length; node++) {
      if (unknownOf[node] >= 0) angles[node] = unknowns[unknownOf[node]];
    }
    return angles;
  }

  /** The flows on some of these branches when 1 MW goes from one node to another. Other branches have none. */
  transferOn(source: number, sink: number, branches: readonly number[]): Float64Array {
    const { unknownOf, from, to } = this;
    const right = [[unknownOf[source], 1] as const, [unknownOf[sink], -1] as const].filter(([row]) => row >= 0);
    const wanted: number[] = [];
    const placeOf = (node: number) => (unknownOf[node] < 0 ? -1 : wanted.push(unknownOf[node]) - 1);
    const places = branches.map((branch) => this.placeOfBranch[branch]);
    const ends = places.map((place) => (place < 0 ? undefined : [placeOf(from[place]), placeOf(to[place])]));
    const angles = this.lu.solveAt(right, wanted);
    const angleAt = (end: number) => (end < 0 ? 0 : angles[end]);
    const flows = new Float64Array(branches.length);
    ends.forEach(
      (own, at) => own && (flows[at] += this.susceptances[places[at]] * (angleAt(own[0]) - angleAt(own[1]))),
    );
    return flows;
  }

  addFlows(angles: Float64Array, flows: Float64Array): void {
    const { branches, susceptances, from, to } = this;
    for (let place = 0; place < branches.length; place++) {
      flows[branches[place]] += susceptances[place] * (angles[from[place]] - angles[to[place]]);
    }
  }

  /** What is left of the injections at each node once the flows on these branches have gone. */
  remainder(injections: Float64Array, flows: Float64Array): Float64Array {
    const rest = injections.slice();
    const { branches, from, to } = this;
    for (let place = 0; place < branches.length; place++) {
      rest[from[place]] -= flows[branches[place]];
      rest[to[place]] += flows[branches[place]];
    }
    return rest;
  }
}

export interface DcSolution {
  /** In radians from the island's reference. */
  readonly angles: Float64Array;
  readonly flows: Float64Array;
}

/** One factorisation of some islands, which then answers for any injections. The references take the imbalance. */
export class DcModel {
  private readonly buses: Laplacian;
  private readonly couplers: Laplacian | undefined;
  private shiftFlows: Float64Array | undefined;

  constructor(
    private readonly network: Network,
    islands: readonly Island[],
  ) {
    const { nodes, branches, baseMva } = network;
    const busOf = joinedNodes(network, ({ kind }) => kind === 'coupler').labels();
    const solved = new Uint8Array(nodes.length);
    for (const island of islands) for (const node of island.nodes) solved[node] = 1;
    // A bus's anchor takes what its couplers do not carry: its reference if it has one, else its first node.
    const referenceOfBus = new Map(islands.map(({ reference }) => [busOf[reference], reference]));
    const [busUnknown, couplerUnknown] = [0, 1].map(() => new Int32Array(nodes.length).fill(-1));
    let [busCount, couplerCount] = [0, 0];
    busOf.forEach((bus, node) => {
      if (!solved[node]) return;
      if (!referenceOfBus.has(bus)) busUnknown[node] = bus === node ? busCount++ : busUnknown[bus];
      if (node !== (referenceOfBus.get(bus) ?? bus)) couplerUnknown[node] = couplerCount++;
    });

    const live = new Int32Array(branches.length)
      .map((_, branch) => branch)
      .filter((branch) => branches[branch].closed && solved[branches[branch].from] === 1);
    const lines = live.filter((branch) => branches[branch].kind !== 'coupler');
    const couplers = live.filter((branch) => branches[branch].kind === 'coupler');
    const susceptances = new Float64Array(lines).map((line) => baseMva / (branches[line].x * branches[line].ratio));
    this.buses = new Laplacian(network, busUnknown, lines, susceptances);
    if (couplers.length > 0) {
      this.couplers = new Laplacian(network, couplerUnknown, couplers, new Float64Array(couplers.length).fill(1));
    }
  }

  /** The state of the grid at these injections, with its phase shifts. */
  solve(injections: Float64Array): DcSolution {
    const { buses, network } = this;
    if (!this.shiftFlows) {
      const own = (this.shiftFlows = new Float64Array(network.branches.length));
      buses.branches.forEach((branch, place) => {
        own[branch] = -buses.susceptances[place] * network.branches[branch].shiftDeg * RADIANS_PER_DEGREE;
      });
    }
    const flows = this.shiftFlows.slice();
    return this.complete(injections, buses.angles(buses.remainder(injections, flows)), flows);
  }

  /** The change in flows that a change in injections brings. */
  respond(injections: Float64Array): Float64Array {
    return this.complete(injections, this.buses.angles(injections), new Float64Array(this.network.branches.length))
      .flows;
  }

  /** The change in flows when 1 MW is injected at a branch's first node and drawn at its second. */
  transferAcross(branch: number): Float64Array {
    const injections = new Float64Array(this.network.nodes.length);
    injections[this.network.branches[branch].from] += 1;
    injections[this.network.branches[branch].to] -= 1;
    return this.respond(injections);
  }

  /** Like `transferAcross`, on some branches only. A coupler's flow follows from all the others. */
  transferOn(branch: number, watched: readonly number[]): Float64Array {
    const { branches } = this.network;
    if (!watched.some((own) => branches[own].kind === 'coupler'))
      return this.buses.transferOn(branches[branch].from, branches[branch].to, watched);
    const flows = this.transferAcross(branch);
    return Float64Array.from(watched, (own) => flows[own]);
  }

  private complete(injections: Float64Array, angles: Float64Array, flows: Float64Array): DcSolution {
    this.buses.addFlows(angles, flows);
    this.couplers?.addFlows(this.couplers.angles(this.buses.remainder(injections, flows)), flows);
    return { angles, flows };
  }
}
