import { SwitchedGrid } from '@tieline/grid';
import type { Contingency, GridState, Setting } from '@tieline/grid';
import { cached, legsOf, reverseOf, unique } from '@tieline/market';
import { curativeStageOf } from '../cnec';
import type { GridCase, ZonalModel } from '../zonal-model';
import { marginDivisor, nraoMargin } from './margins';
import { measuresAt } from './plan';
import type { Plan, Stage } from './plan';
import type { NraoCnec, NraoSettings, RemedialAction } from './problem';
import { changesImpedance } from './tap-variables';
import type { TapVariables } from './tap-variables';

/** A search comes back to the topologies that it has just seen, and each holds all its rows. */
const KEPT_TOPOLOGIES = 4;

export interface NraoCase extends GridCase {
  readonly cnecs: readonly NraoCnec[];
  readonly model: ZonalModel;
}

/** A CNEC under a plan, in its own direction, with the plan's PSTs at the grid's own angles. */
export interface CnecFlows {
  /** Its place among the CNECs. */
  readonly place: number;
  readonly margin: number;
  readonly loopFlow: number;
  /** What the objective divides the margin by. */
  readonly divisor: number;
  /** The stage whose taps it sees. */
  readonly stage: Stage;
  readonly sign: number;
  readonly row: Float64Array;
}

interface PreventiveTopology {
  readonly state: GridState | undefined;
  /** By contingency, and then by the curative settings. Null where they split the grid. */
  readonly after: Map<Contingency, Map<string, GridState | null>>;
  /** By place, the CNECs that no curative measure reaches. */
  readonly flows: (CnecFlows | undefined)[];
}

/** The net positions, and for the relative margin 1 MW over each border (Core day-ahead methodology, Eq. 9 and 11). */
function patternsOf({ region, model }: NraoCase, objective: NraoSettings['objective']): Float64Array[] {
  const borders = objective === 'relative' ? region.borders.filter((_, border) => border < reverseOf(border)) : [];
  const exchanges = borders.map((border) => {
    const mw = new Float64Array(model.zones.length);
    for (const [hub, share] of legsOf(border)) mw[hub] += share;
    return mw;
  });
  return [Float64Array.from(model.zones, (zone) => model.positions.total.get(zone) ?? 0), ...exchanges];
}

/** The flows of CNECs under plans. */
export class PlanFlows {
  /** For each CNEC, the stage of the curative measures that it sees. */
  readonly stages: readonly Stage[];
  /** How many flows have been calculated, and not just looked up. */
  computed = 0;
  private readonly grid: SwitchedGrid;
  private readonly psts: readonly number[];
  private readonly nonLinear: ReadonlySet<number>;
  private readonly firstPst: number;
  private readonly topologies = new Map<string, PreventiveTopology>();

  constructor(
    private readonly nraoCase: NraoCase,
    actions: readonly RemedialAction[],
    private readonly objective: NraoSettings['objective'],
  ) {
    const { network, slackRule, cnecs, model } = nraoCase;
    const patterns = patternsOf(nraoCase, objective);
    this.stages = cnecs.map(curativeStageOf);
    this.firstPst = 1 + patterns.length;
    this.psts = unique(actions.flatMap(({ psts }) => psts.map(({ branch }) => branch)));
    this.nonLinear = new Set(this.psts.filter((branch) => changesImpedance(network, branch)));
    this.grid = new SwitchedGrid({
      ...{ network, slackRule, gsks: model.keys, patterns, phaseShifters: this.psts },
      monitored: unique(cnecs.map(({ branch }) => branch)),
      contingencies: unique(cnecs.flatMap(({ contingency }) => contingency ?? [])),
      switching: actions.flatMap(({ switching }) => switching),
    });
  }

  /** Undefined if the plan splits the grid, in the base case or after the contingency of one of these CNECs. */
  of(plan: Plan, places: readonly number[]): CnecFlows[] | undefined {
    const topology = this.topologyOf(plan);
    const stateOf = this.statesOf(plan, topology);
    const all: CnecFlows[] = [];
    if (!topology.state) return undefined;
    for (const place of places) {
      const own = this.stages[place];
      const stage = own !== null && plan.stages.has(own) ? own : null;
      let flows = stage === null ? topology.flows[place] : undefined;
      if (!flows) {
        const state = stateOf(this.nraoCase.cnecs[place].contingency, stage);
        if (!state) return undefined;
        flows = this.flowsIn(state, place, stage);
        if (stage === null) topology.flows[place] = flows;
      }
      all.push(flows);
    }
    return all;
  }

  /** Gives a CNEC's flow, and loop flow, per degree of each tap variable. */
  slopes(taps: TapVariables): (flows: CnecFlows) => number[] {
    const columnsAt = this.columnsOf(taps);
    return ({ stage, sign, row }) => columnsAt(stage).map((column) => (column < 0 ? 0 : sign * row[column]));
  }

  /** Gives what the PSTs at these angles add to a CNEC's flow. */
  shifts(taps: TapVariables, angles: ArrayLike<number>): (flows: CnecFlows) => number {
    const columnsAt = this.columnsOf(taps);
    return ({ stage, sign, row }) => {
      const columns = columnsAt(stage);
      let shift = 0;
      for (let at = 0; at < columns.length; at++) if (columns[at] >= 0) shift += row[columns[at]] * angles[at];
      return sign * shift;
    };
  }

  private flowsIn(state: GridState, place: number, stage: Stage): CnecFlows {
    const cnec = this.nraoCase.cnecs[place];
    const { branch, sign } = cnec;
    const row = this.grid.row(state, branch);
    this.computed++;
    let ptdfSum = 0;
    for (let border = 2; border < this.firstPst; border++) ptdfSum += Math.abs(row[border]);
    return {
      place,
      margin: nraoMargin(cnec, sign * row[0]),
      loopFlow: sign * (row[0] - row[1]),
      divisor: this.objective === 'relative' ? marginDivisor(ptdfSum) : 1,
      stage,
      sign,
      row,
    };
  }

  /** Each variable's place in a row of this stage, or -1. A curative tap replaces the preventive one. */
  private columnsOf({ variables }: TapVariables): (stage: Stage) => number[] {
    const columnsAt = (stage: Stage) => {
      const setHere = variables.filter((variable) => variable.stage === stage).map(({ branch }) => branch);
      return variables.map((variable) => {
        const holds = variable.stage === stage || (variable.stage === null && !setHere.includes(variable.branch));
        return holds ? this.firstPst + this.psts.indexOf(variable.branch) : -1;
      });
    };
    const [preventive, curative] = [columnsAt(null), new Map<Stage, number[]>()];
    return (stage) => (stage === null ? preventive : cached(curative, stage, () => columnsAt(stage)));
  }

  private settingsAt(plan: Plan, stage: Stage): Setting[] {
    return measuresAt(plan, stage).flatMap(({ switching, psts }) => [
      ...switching,
      ...psts
        .filter(({ branch, min, max }) => min === max && this.nonLinear.has(branch))
        .map(({ branch, min }): Setting => ({ kind: 'tap', branch, tap: min })),
    ]);
  }

  private topologyOf(plan: Plan): PreventiveTopology {
    const { grid, topologies } = this;
    const preventive = this.settingsAt(plan, null);
    const key = JSON.stringify(preventive);
    const topology: PreventiveTopology = topologies.get(key) ?? {
      state: grid.state(grid.initial, preventive),
      after: new Map(),
      flows: new Array<undefined>(this.stages.length),
    };
    topologies.delete(key);
    topologies.set(key, topology);
    for (const oldest of [...topologies.keys()].slice(0, -KEPT_TOPOLOGIES)) topologies.delete(oldest);

    return topology;
  }

  private statesOf(plan: Plan, { state, after }: PreventiveTopology) {
    const { grid } = this;
    const preventive = this.settingsAt(plan, null);
    const curative = new Map<Stage, { settings: Setting[]; key: string }>();
    return (contingency: Contingency | undefined, stage: Stage): GridState | undefined => {
      if (!state || !contingency) return state;
      const states = cached(after, contingency, () => new Map<string, GridState | null>());
      const onOutage = cached(states, '[]', () => grid.state(state, preventive, contingency) ?? null);
      if (!onOutage || stage === null) return onOutage ?? undefined;
      const own = cached(curative, stage, () => {
        const settings = this.settingsAt(plan, stage);
        return { settings: [...preventive, ...settings], key: JSON.stringify(settings) };
      });
      return cached(states, own.key, () => grid.state(state, own.settings, contingency) ?? null) ?? undefined;
    };
  }
}
