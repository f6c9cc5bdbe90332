/*
 * The AC load flow, in rounds of Newton's method (newton.ts).
 *
 *   round 0   every generator holds its voltage
 *   round n   those that passed a reactive limit in an earlier round inject that limit instead
 *
 * This is MATPOWER's rule: a generator that reaches a limit stays there. Which ones do depends on the path, so every
 * solve goes through all the rounds, and an earlier solution lends only its voltages.
 */
import { withOpenBranches } from '../network';
import type { Network } from '../network';
import { BusGrid } from './bus-grid';
import type { Mismatch } from './newton';
import { Scenarios } from './scenario';
import type { Scenario } from './scenario';
import { holdAtLimits, LIMIT_TOLERANCE_MVAR, scheduleOf } from './schedule';
import { Solution } from './solution';
import { ColdStarts } from './starts';
import type { NodeVoltages } from './starts';
import type { AcFailure, AcOptions, AcRequest, AcSolution } from './types';

/** A contingency that opens couplers has other buses, and so a pattern of its own. This many are kept. */
const MOST_SPLIT_GRIDS = 32;

export class AcModel {
  private readonly scenarios: Scenarios;
  private readonly coldStarts: ColdStarts;
  private readonly intact: BusGrid;
  private readonly split = new Map<string, BusGrid>();

  constructor(
    private readonly network: Network,
    private readonly options: AcOptions,
  ) {
    this.scenarios = new Scenarios(network, options.slackRule);
    this.coldStarts = new ColdStarts(network, options.slackRule);
    this.intact = new BusGrid(network);
  }

  solve(request: AcRequest = {}): AcSolution | AcFailure {
    const { baseMva } = this.network;
    const scenario = this.scenarios.of(request);
    const grid = this.gridOf(scenario);
    const admittances = grid.admittance.without(scenario.opened);
    const schedule = scheduleOf(scenario, grid.busOf, grid.nodeOf.length, baseMva);
    const failed = ({ size, bus }: Mismatch): AcFailure => {
      return { converged: false, worstMismatchMva: size * baseMva, node: grid.nodeOf[bus] };
    };

    let iterations = 0;
    let nearest: Mismatch = { size: Infinity, bus: 0 };
    for (const start of this.startsOf(request)) {
      const voltages = grid.startAt(start, this.coldStarts.stored, scenario, schedule);
      let round = grid.newton.solve(admittances, schedule, voltages);
      iterations += round.iterations;
      if (round.failure) {
        if (round.failure.size <= nearest.size) nearest = round.failure;
        continue;
      }
      let unlimited: NodeVoltages | undefined;
      while (
        this.options.reactiveLimits &&
        holdAtLimits(schedule, grid.newton.powers, LIMIT_TOLERANCE_MVAR / baseMva)
      ) {
        unlimited ??= compact(grid.byNode(voltages, scenario));
        round = grid.newton.solve(admittances, schedule, voltages);
        iterations += round.iterations;
        if (round.failure) return failed(round.failure);
      }
      const solved = grid.byNode(voltages, scenario);
      const couplers = grid.couplers?.flows(scenario, solved, round.lack);
      return new Solution(this.network, { ...solved, iterations, opened: scenario.opened, couplers, unlimited });
    }
    return failed(nearest);
  }

  /** A poor start must not pass for a grid without a solution, so the cold starts follow it. */
  private *startsOf({ start }: AcRequest): Generator<NodeVoltages> {
    if (start) yield Solution.startFrom(start);
    yield* this.coldStarts.inTurn();
  }

  private gridOf({ opened }: Scenario): BusGrid {
    const couplers = [...opened].filter((branch) => this.network.branches[branch].kind === 'coupler');
    if (couplers.length === 0) return this.intact;
    const key = couplers.sort((a, b) => a - b).join();
    const grid = this.split.get(key) ?? new BusGrid(withOpenBranches(this.network, couplers));
    if (this.split.size < MOST_SPLIT_GRIDS) this.split.set(key, grid);
    return grid;
  }
}

/** Single precision is enough for a start. */
function compact({ vPu, angleDeg }: NodeVoltages): NodeVoltages {
  return { vPu: new Float32Array(vPu), angleDeg: new Float32Array(angleDeg) };
}
