import { cached, groupBy, unique } from '@tieline/market';
import type { Contingency, LostUnit } from '../contingency';
import type { Gsk } from '../gsk';
import { RADIANS_PER_DEGREE } from '../network';
import type { Branch, Network } from '../network';
import { Sensitivities } from '../sensitivities';
import { atTap } from '../settings';
import type { BusbarMove, Setting } from '../settings';
import type { SlackRule } from '../slack';
import { OPEN } from './response';
import type { PortChange, Response } from './response';

/** A coupler that is a port has this reactance in the reference grid, and this share of it when it is closed. */
const COUPLER = { x: 0.01, rho: 1e-6 };

export interface SwitchingScope {
  readonly network: Network;
  readonly slackRule: SlackRule;
  readonly gsks: readonly Gsk[];
  /** Each pattern gives the MW by which it shifts each GSK. */
  readonly patterns: readonly Float64Array[];
  readonly monitored: readonly number[];
  readonly contingencies: readonly Contingency[];
  /** Every switching and move that may be asked for. */
  readonly switching: readonly Setting[];
  readonly phaseShifters: readonly number[];
}

/** The flows of the reference grid at some injections, and then those of each pattern. */
export type Injections = readonly Float64Array[];

const keyOfMove = ({ branch, end, node }: BusbarMove) => `${branch} ${end} ${node}`;

/**
 * The grid with every switchable branch closed, and with a twin of a branch for each busbar that it can move to.
 * It is factorised once, and each real topology is this one with some ports open.
 */
export class ReferenceGrid implements Response<Injections> {
  readonly network: Network;
  readonly sensitivities: Sensitivities;
  /** The ports whose rho is not 1 in the real grid. */
  readonly initialPorts = new Map<number, number>();
  private readonly twins = new Map<string, number>();
  private readonly families = new Map<number, number[]>();
  private readonly shifters = new Map<number, PortChange['shifter']>();
  /** Only the flows of monitored branches and ports are kept, at these places. */
  private readonly kept: readonly number[];
  private readonly placeOf: Int32Array;
  private readonly columns = new Map<number, Float64Array>();
  private readonly cases = new Map<string, Injections>();

  constructor(private readonly scope: SwitchingScope) {
    const { network, switching, phaseShifters, monitored, contingencies } = scope;
    const branches = [...network.branches];
    const busbars = new Set(contingencies.flatMap((contingency) => contingency.busbars ?? []));
    const switchable = new Set(switching.map(({ branch }) => branch));
    const ports = unique([
      ...switchable,
      ...phaseShifters,
      ...contingencies.flatMap((contingency) => contingency.branches),
      ...branches.flatMap(({ from, to }, branch) => (busbars.has(from) || busbars.has(to) ? [branch] : [])),
      ...monitored.filter((branch) => branches[branch].kind === 'coupler'),
    ]);
    for (const port of ports) {
      const asLine: Partial<Branch> =
        branches[port].kind === 'coupler' ? { kind: 'line', x: COUPLER.x, ratio: 1, shiftDeg: 0 } : {};
      branches[port] = { ...branches[port], ...asLine, closed: branches[port].closed || switchable.has(port) };
    }
    for (const move of switching.filter((setting) => setting.kind === 'move')) {
      cached(this.twins, keyOfMove(move), () => {
        const twin = branches.push({ ...branches[move.branch], [move.end]: move.node }) - 1;
        this.families.set(move.branch, [...this.familyOf(move.branch), twin]);
        return twin;
      });
    }
    this.network = { ...network, branches };
    this.sensitivities = new Sensitivities(this.network, scope.slackRule, scope.gsks);
    this.kept = unique([...monitored, ...ports, ...this.twins.values()]);
    this.placeOf = new Int32Array(branches.length);
    this.kept.forEach((branch, place) => (this.placeOf[branch] = place));
    phaseShifters.forEach((branch, place) => {
      const perDegree = (network.baseMva / (branches[branch].x * branches[branch].ratio)) * RADIANS_PER_DEGREE;
      const shifter = { column: 1 + scope.patterns.length + place, perDegree };
      for (const port of this.familyOf(branch)) this.shifters.set(port, shifter);
    });
    for (const branch of ports) {
      for (const [port, rho] of this.portsOfBranch(branch, [])) if (rho !== 1) this.initialPorts.set(port, rho);
    }
  }

  /** A branch and its twins. */
  familyOf(branch: number): readonly number[] {
    return this.families.get(branch) ?? [branch];
  }

  isLive(port: number): boolean {
    const { closed, from } = this.network.branches[port];
    return closed && this.sensitivities.reaches(from);
  }

  /** The rho of each port that the settings touch. A tap changes the impedance here, and its angle is an input. */
  portsAfter(settings: readonly Setting[]): [port: number, rho: number][] {
    return [...groupBy(settings, ({ branch }) => branch)].flatMap(([branch, own]) => this.portsOfBranch(branch, own));
  }

  changeOf(port: number, rho: number): PortChange {
    return { port, rho, shifter: this.shifters.get(port) };
  }

  injectionsAfter(lost: ReadonlySet<number>, units: readonly LostUnit[]): Injections {
    return cached(this.cases, JSON.stringify([[...lost], units]), () => {
      const [flows, ...ptdfs] = this.sensitivities.columnsAfter({ lost, units });
      const ofPatterns = this.scope.patterns.map((mw) =>
        Float64Array.from(this.kept, (branch) => ptdfs.reduce((sum, ptdf, zone) => sum + mw[zone] * ptdf[branch], 0)),
      );
      return [Float64Array.from(this.kept, (branch) => flows[branch]), ...ofPatterns];
    });
  }

  row(output: number, injections: Injections): Float64Array {
    const row = new Float64Array(injections.length + this.scope.phaseShifters.length);
    if (output >= 0) injections.forEach((flows, column) => (row[column] = flows[this.placeOf[output]]));
    for (const [port, shifter] of this.shifters) {
      if (shifter && this.isLive(port)) row[shifter.column] += shifter.perDegree * this.entry(output, port);
    }
    return row;
  }

  entry(output: number, port: number): number {
    if (output < 0) return Number(~output === port);
    const column = this.columns.get(port) ?? this.solveColumn(port);
    return column[this.placeOf[output]];
  }

  private solveColumn(port: number): Float64Array {
    const flows = this.sensitivities.transferAcross(port);
    flows[port] -= 1;
    return cached(this.columns, port, () => Float64Array.from(this.kept, (branch) => flows[branch]));
  }

  private portsOfBranch(branch: number, settings: readonly Setting[]): [number, number][] {
    const initial = this.scope.network.branches[branch];
    let [closed, inUse, rho] = [initial.closed, branch, initial.kind === 'coupler' ? COUPLER.rho : 1];
    for (const setting of settings) {
      if (setting.kind === 'switch') closed = setting.closed;
      else if (setting.kind === 'move') inUse = this.twins.get(keyOfMove(setting)) ?? branch;
      else {
        const { x, ratio } = atTap(initial, setting.tap);
        rho = (x * ratio) / (initial.x * initial.ratio);
      }
    }
    return this.familyOf(branch)
      .filter((port) => this.isLive(port))
      .map((port) => [port, closed && port === inUse ? rho : OPEN]);
  }
}
