import { RADIANS_PER_DEGREE } from '../network';
import type { Network } from '../network';
import { joinedNodes } from '../topology';
import { Admittance } from './admittance';
import { Couplers } from './couplers';
import { Newton } from './newton';
import type { Voltages } from './newton';
import type { Scenario } from './scenario';
import type { Schedule } from './schedule';
import type { NodeVoltages } from './starts';

/** A grid as the buses that its closed couplers make, with all that is analysed once for them. */
export class BusGrid {
  readonly busOf: Int32Array;
  /** The first node of each bus. */
  readonly nodeOf: number[] = [];
  readonly admittance: Admittance;
  readonly newton: Newton;
  readonly couplers: Couplers | undefined;

  constructor(network: Network) {
    const couplers: number[] = [];
    const sets = joinedNodes(network, ({ kind }, branch) => kind === 'coupler' && couplers.push(branch) > 0);
    this.busOf = new Int32Array(network.nodes.length);
    for (let node = 0; node < this.busOf.length; node++) {
      const first = sets.find(node);
      this.busOf[node] = first === node ? this.nodeOf.push(node) - 1 : this.busOf[first];
    }
    this.admittance = new Admittance(network, this.busOf, this.nodeOf.length);
    this.newton = new Newton(this.admittance.pattern);
    if (couplers.length > 0) this.couplers = new Couplers(network, couplers, this.busOf);
  }

  /** A start that meets the set-points, turned so that each reference has its angle of the file. */
  startAt(start: NodeVoltages, stored: NodeVoltages, { islands }: Scenario, schedule: Schedule): Voltages {
    const { nodeOf, busOf } = this;
    const sourceOf = (node: number) => (Number.isNaN(start.vPu[node] + start.angleDeg[node]) ? stored : start);
    const turns = islands.map(({ reference }) => {
      const node = nodeOf[busOf[reference]];
      return stored.angleDeg[reference] - sourceOf(node).angleDeg[node];
    });
    const [v, angle] = [new Float64Array(nodeOf.length), new Float64Array(nodeOf.length)];
    for (let bus = 0; bus < nodeOf.length; bus++) {
      const island = schedule.islandOf[bus];
      if (island < 0) continue;
      const source = sourceOf(nodeOf[bus]);
      v[bus] = schedule.setPoint[bus] || source.vPu[nodeOf[bus]];
      angle[bus] = (source.angleDeg[nodeOf[bus]] + turns[island]) * RADIANS_PER_DEGREE;
    }
    return { v, angle };
  }

  byNode({ v, angle }: Voltages, { islandOf }: Scenario): { vPu: Float64Array; angleDeg: Float64Array } {
    const { busOf } = this;
    const [vPu, angleDeg] = [new Float64Array(busOf.length), new Float64Array(busOf.length)];
    for (let node = 0; node < busOf.length; node++) {
      vPu[node] = islandOf[node] < 0 ? NaN : v[busOf[node]];
      angleDeg[node] = islandOf[node] < 0 ? NaN : angle[busOf[node]] / RADIANS_PER_DEGREE;
    }
    return { vPu, angleDeg };
  }
}
