/*
 * The flows on closed couplers. What a node injects, less what its shunt and its other branches take, leaves over its
 * couplers, as in a linear grid of equal impedances: parallel couplers share alike.
 */
import { groupBy, sumOf } from '@tieline/market';
import { DcModel } from '../dc-model';
import type { GridNode, Network } from '../network';
import { hasImpedance } from './admittance';
import type { Scenario } from './scenario';
import { fixedMvarOf } from './schedule';
import { flowsThrough } from './solution';
import type { CouplerFlows } from './solution';
import type { NodeVoltages } from './starts';

/**
 * Shares the Mvar that hold a bus's voltage. Each generator stands at the same point of its range, as in MATPOWER.
 * Beside units without limits, the others keep their output of the file.
 */
function sharedMvar(sources: readonly GridNode[], total: number): number[] {
  const rangeOf = ({ kind, minMvar, maxMvar }: GridNode) => (kind === 'slack' ? Infinity : maxMvar - minMvar);
  const range = sumOf(sources, rangeOf);
  const floors = sources.map(({ generationMvar, minMvar, maxMvar }) =>
    range === Infinity ? Math.min(maxMvar, Math.max(minMvar, generationMvar)) : minMvar,
  );
  const weights = sources.map((node) => (range === Infinity ? Number(rangeOf(node) === range) : rangeOf(node)));
  const [rest, weight] = [total - sumOf(floors, Number), sumOf(weights, Number)];
  return floors.map((floor, place) => floor + rest * (weight > 0 ? weights[place] / weight : 1 / sources.length));
}

export class Couplers {
  private readonly placeOf: ReadonlyMap<number, number>;
  /** The nodes of each bus that has couplers. */
  private readonly groups: readonly (readonly number[])[];
  /** The other branches at those nodes. */
  private readonly feeders: readonly number[];
  private readonly model: DcModel;

  constructor(
    private readonly network: Network,
    couplers: readonly number[],
    busOf: Int32Array,
  ) {
    const { branches } = network;
    this.placeOf = new Map(couplers.map((branch, place) => [branch, place]));
    const coupled = new Set(couplers.flatMap((branch) => [branches[branch].from, branches[branch].to]));
    this.groups = [...groupBy([...coupled], (node) => busOf[node]).values()];
    this.feeders = branches.flatMap((own, branch) =>
      hasImpedance(own) && (coupled.has(own.from) || coupled.has(own.to)) ? [branch] : [],
    );
    this.model = new DcModel(
      { ...network, branches: couplers.map((branch) => ({ ...branches[branch], kind: 'line', x: 1, ratio: 1 })) },
      this.groups.map((nodes) => ({ nodes, reference: nodes[0] })),
    );
  }

  /** `lack` is what the slack rule adds to each island, in per unit. */
  flows(scenario: Scenario, voltages: NodeVoltages, lack: Float64Array): CouplerFlows {
    const { network } = this;
    const { nodes, islands, islandOf, opened, shiftMw, shares } = scenario;
    const [mw, mvar] = [new Float64Array(nodes.length), new Float64Array(nodes.length)];
    for (const branch of this.feeders) {
      const { from, to } = network.branches[branch];
      if (opened.has(branch) || islandOf[from] < 0) continue;
      flowsThrough(network, branch, voltages).forEach(({ pMw, qMvar }, end) => {
        mw[end === 0 ? from : to] -= pMw;
        mvar[end === 0 ? from : to] -= qMvar;
      });
    }
    for (const group of this.groups) {
      const island = islandOf[group[0]];
      if (island < 0) continue;
      for (const node of group) {
        const { generationMw, loadMw, shuntMw, shuntMvar } = nodes[node];
        const square = voltages.vPu[node] ** 2;
        const balancing = shares[node] * lack[island] * network.baseMva;
        mw[node] += generationMw - loadMw + shiftMw[node] + balancing - shuntMw * square;
        mvar[node] += fixedMvarOf(nodes[node]) + shuntMvar * square;
      }
      const needed = -sumOf(group, (node) => mvar[node]);
      const sources = group.filter((node) => nodes[node].kind !== 'pq');
      const { reference } = islands[island];
      if (sources.length === 0 && group.includes(reference)) mvar[reference] += needed;
      const units = sources.map((node) => nodes[node]);
      sharedMvar(units, needed).forEach((own, place) => (mvar[sources[place]] += own));
    }
    return { placeOf: this.placeOf, pMw: this.model.respond(mw), qMvar: this.model.respond(mvar) };
  }
}
