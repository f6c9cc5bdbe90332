/*
 * Flows and zone-to-slack PTDFs, before and after contingencies, from one factorisation.
 *
 *   F   a column of flows: the reference flows, or one zone's PTDFs
 *   K   the branches that a contingency removes
 *   T   for each of K, the flows when 1 MW is sent from its first node to its second
 *
 *   F after = F + T z,   where (I - T[K]) z = F[K]
 */
import { InputError } from '@tieline/market';
import { solveDense } from '@tieline/numerics';
import { nodesWithout, outageOf, stoppedNodes, trippedBranches } from './contingency';
import type { Contingency, LostUnit, Outage } from './contingency';
import { balancedInjections } from './dc-load-flow';
import { DcModel } from './dc-model';
import { shiftInjections } from './gsk';
import type { Gsk } from './gsk';
import { withOpenBranches } from './network';
import type { Network } from './network';
import { slackRuleAfter } from './slack';
import type { SlackRule } from './slack';
import { Adjacency, solvedIslands } from './topology';
import type { Island } from './topology';

/** Below this an update would magnify rounding errors, and the grid is factorised afresh. */
const SMALLEST_UPDATE_PIVOT = 1e-6;

/** For each monitored branch a row: its flow in MW, then its PTDF for each GSK. */
export type SensitivityRows = Float64Array[];

interface InjectionChange {
  readonly lost: ReadonlySet<number>;
  readonly units: readonly LostUnit[];
}

/** The main island of a grid. Branches outside it have no flow and no PTDFs. */
export class Sensitivities {
  readonly island: Island;
  readonly injectionsMw: Float64Array;
  private readonly inIsland: Uint8Array;
  private readonly model: DcModel;
  private readonly adjacency: Adjacency;
  private readonly columns: readonly Float64Array[];

  constructor(
    private readonly network: Network,
    private readonly slackRule: SlackRule,
    private readonly gsks: readonly Gsk[],
  ) {
    const island = solvedIslands(network).at(0);
    if (!island) throw new InputError('the grid has no nodes', { file: network.source });
    this.island = island;
    this.inIsland = new Uint8Array(network.nodes.length);
    for (const node of island.nodes) this.inIsland[node] = 1;
    this.model = new DcModel(network, [island]);
    this.adjacency = new Adjacency(network);
    this.injectionsMw = balancedInjections(network.nodes, [island], slackRule);
    this.columns = this.solveColumns(this.model, { lost: new Set(), units: [] });
  }

  get baseFlowsMw(): Float64Array {
    return this.columns[0];
  }

  reaches(node: number): boolean {
    return this.inIsland[node] === 1;
  }

  /** The flows on all branches, then each GSK's PTDFs, once some injections are lost. No branch opens. */
  columnsAfter(change: InjectionChange): readonly Float64Array[] {
    return change.lost.size + change.units.length > 0
      ? this.solveColumns(this.model, change, this.columns)
      : this.columns;
  }

  transferAcross(branch: number): Float64Array {
    return this.model.transferAcross(branch);
  }

  /** The monitored branches in the base case, or after a contingency. */
  rows(monitored: readonly number[], contingency?: Contingency): SensitivityRows {
    const { network } = this;
    const isLive = (branch: number) => network.branches[branch].closed && this.reaches(network.branches[branch].from);
    const tripped = trippedBranches(contingency, (node) => this.adjacency.branchesAt[node]);
    const outage = outageOf(network, this.adjacency, this.island, new Set(tripped.filter(isLive)));
    const change = { lost: outage.lost, units: contingency?.units ?? [] };
    const columns = this.columnsAfter(change);
    const rows = this.byUpdate(columns, outage, monitored) ?? this.afresh(outage, change, monitored);
    monitored.forEach((branch, place) => {
      if (outage.opened.has(branch) || outage.lost.has(network.branches[branch].from)) rows[place].fill(0);
    });
    return rows;
  }

  /**
   * The slack rule covers what the lost nodes and units injected. The GSKs are scaled over the nodes that remain,
   * without those whose whole generation has tripped.
   */
  private solveColumns(
    model: DcModel,
    { lost, units }: InjectionChange,
    earlier?: readonly Float64Array[],
  ): Float64Array[] {
    const nodes = nodesWithout(this.network.nodes, units);
    const outOfKeys = new Set([...lost, ...stoppedNodes(nodes, units)]);
    const members = lost.size > 0 ? this.island.nodes.filter((node) => !lost.has(node)) : this.island.nodes;
    const slackIsLost = lost.has(this.island.reference);
    const rule = slackRuleAfter(this.slackRule, slackIsLost);
    const remaining = { nodes: members, reference: slackIsLost ? members[0] : this.island.reference };
    const takesPart = (node: number) => this.reaches(node) && !outOfKeys.has(node);
    const ptdfs = this.gsks.map((gsk, zone) =>
      earlier && ![...outOfKeys].some((node) => gsk.has(node))
        ? earlier[zone + 1]
        : model.respond(shiftInjections(gsk, nodes.length, takesPart)),
    );
    return [model.solve(balancedInjections(nodes, [remaining], rule)).flows, ...ptdfs];
  }

  private byUpdate(columns: readonly Float64Array[], { removed }: Outage, monitored: readonly number[]) {
    if (removed.some((branch) => this.network.branches[branch].kind === 'coupler')) return undefined;
    const transfers = removed.map((branch) => this.model.transferOn(branch, [...removed, ...monitored]));
    const coupling = removed.map((_, k) => Float64Array.from(transfers, (flows, j) => Number(j === k) - flows[k]));
    const sent = solveDense(coupling, gather(columns, removed), SMALLEST_UPDATE_PIVOT);
    if (!sent) return undefined;
    const rows = gather(columns, monitored);
    rows.forEach((row, place) => {
      for (let k = 0; k < sent.length; k++) {
        const share = transfers[k][removed.length + place];
        for (let column = 0; column < row.length; column++) row[column] += share * sent[k][column];
      }
    });
    return rows;
  }

  private afresh({ removed }: Outage, change: InjectionChange, monitored: readonly number[]): SensitivityRows {
    const model = new DcModel(withOpenBranches(this.network, removed), [this.island]);
    return gather(this.solveColumns(model, change), monitored);
  }
}

function gather(columns: readonly Float64Array[], branches: readonly number[]): SensitivityRows {
  const width = columns.length;
  const values = new Float64Array(branches.length * width);
  return branches.map((branch, place) => {
    for (let column = 0; column < width; column++) values[place * width + column] = columns[column][branch];
    return values.subarray(place * width, (place + 1) * width);
  });
}
