import { cached } from '@tieline/market';
import { outageOf } from '../contingency';
import type { Contingency } from '../contingency';
import type { Setting } from '../settings';
import { Adjacency } from '../topology';
import { ReferenceGrid } from './reference-grid';
import type { Injections, SwitchingScope } from './reference-grid';
import { changed, OPEN } from './response';
import type { Response } from './response';

/** Below the first pivot the graph is asked whether the grid is split. Below the second there is no load flow. */
const [SUSPECT_PIVOT, ZERO_PIVOT] = [1e-7, 1e-12];

interface Topology {
  /** Each port's rho, where it may not be 1. For each part that is cut off, one open port is left in and idles. */
  readonly ports: ReadonlyMap<number, number>;
  readonly lost: ReadonlySet<number>;
  readonly injections: Injections;
}

/** The grid under some settings, in the base case or after a contingency. */
export interface GridState extends Topology {
  readonly response: Response<Injections>;
}

/** Flows under any mix of switching, taps and contingencies, all by low-rank updates of one factorisation. */
export class SwitchedGrid {
  readonly initial: GridState;
  private readonly reference: ReferenceGrid;
  private readonly adjacency: Adjacency;
  private readonly untouched = new Map<Contingency | undefined, Topology & { tripped: readonly number[] }>();
  private readonly noFlow: Float64Array;

  constructor(scope: SwitchingScope) {
    this.reference = new ReferenceGrid(scope);
    this.adjacency = new Adjacency(this.reference.network);
    this.noFlow = new Float64Array(1 + scope.patterns.length + scope.phaseShifters.length);
    const initial = this.reach({ ports: new Map(), response: this.reference }, this.withoutSettings(), ZERO_PIVOT);
    if (!initial) throw new Error('The initial grid has no load flow');
    this.initial = initial;
  }

  /**
   * `near` is any state, and the update costs the less the nearer it is. Undefined if the settings cut off a node
   * that stays connected without them.
   */
  state(near: GridState, settings: readonly Setting[], contingency?: Contingency): GridState | undefined {
    const { reference } = this;
    const known = this.withoutSettings(contingency);
    const set = reference.portsAfter(settings).filter(([port]) => !known.tripped.includes(port));
    if (!set.some(([port]) => this.touches(known.lost, port))) {
      const state = this.reach(near, { ...known, ports: new Map([...known.ports, ...set]) }, SUSPECT_PIVOT);
      if (state) return state;
    }
    const topology = this.onGraph(set, known.tripped, contingency);
    return [...topology.lost].every((node) => known.lost.has(node))
      ? this.reach(near, topology, ZERO_PIVOT)
      : undefined;
  }

  /** A monitored branch's flow, then its flow for each pattern, then per degree of each phase shifter. */
  row({ ports, lost, injections, response }: GridState, branch: number): Float64Array {
    for (const port of this.reference.familyOf(branch)) {
      if (ports.get(port) !== OPEN && !this.touches(lost, port)) return response.row(port, injections);
    }
    return this.noFlow;
  }

  private touches(nodes: ReadonlySet<number>, port: number): boolean {
    const { from, to } = this.reference.network.branches[port];
    return nodes.size > 0 && (nodes.has(from) || nodes.has(to));
  }

  private withoutSettings(contingency?: Contingency) {
    return cached(this.untouched, contingency, () => {
      const { branches = [], busbars = [] } = contingency ?? {};
      const tripped = [
        ...branches.flatMap((branch) => this.reference.familyOf(branch)),
        ...busbars.flatMap((node) => this.adjacency.branchesAt[node]),
      ].filter((port) => this.reference.isLive(port));
      return { ...this.onGraph([], tripped, contingency), tripped };
    });
  }

  private onGraph(set: readonly [number, number][], tripped: readonly number[], contingency?: Contingency): Topology {
    const { network, sensitivities, initialPorts } = this.reference;
    const ports = new Map([...initialPorts, ...set, ...tripped.map((port) => [port, OPEN] as const)]);
    const opened = new Set([...ports.keys()].filter((port) => ports.get(port) === OPEN));
    const { removed, lost } = outageOf(network, this.adjacency, sensitivities.island, opened);
    for (const port of opened) if (!removed.includes(port)) ports.delete(port);
    return { ports, lost, injections: this.reference.injectionsAfter(lost, contingency?.units ?? []) };
  }

  private reach(near: Pick<GridState, 'ports' | 'response'>, topology: Topology, singularBelow: number) {
    const { ports, lost, injections } = topology;
    const changes = [];
    for (const [port, rho] of ports) {
      if (rho !== (near.ports.get(port) ?? 1)) changes.push(this.reference.changeOf(port, rho));
    }
    for (const [port, rho] of near.ports) {
      if (rho !== 1 && !ports.has(port)) changes.push(this.reference.changeOf(port, 1));
    }
    const response = changed(near.response, changes, singularBelow);
    return response && { ports, lost, injections, response };
  }
}
