import { InputError } from '@tieline/market';
import { dcLoadFlow } from '../dc-load-flow';
import type { Network } from '../network';
import type { SlackRule } from '../slack';

/** Voltages by node. NaN where there is none. */
export interface NodeVoltages {
  readonly vPu: Float64Array | Float32Array;
  readonly angleDeg: Float64Array | Float32Array;
}

/** Where Newton's method may start without an earlier solution. */
export class ColdStarts {
  readonly stored: NodeVoltages;
  private readonly storesAngles: boolean;
  private fromDc: NodeVoltages | undefined;

  constructor(
    private readonly network: Network,
    private readonly slackRule: SlackRule,
  ) {
    const { nodes } = network;
    const [vPu, angleDeg] = [new Float64Array(nodes.length), new Float64Array(nodes.length)];
    for (let node = 0; node < nodes.length; node++) {
      vPu[node] = nodes[node].voltagePu > 0 ? nodes[node].voltagePu : 1;
      angleDeg[node] = nodes[node].angleDeg;
    }
    this.stored = { vPu, angleDeg };
    this.storesAngles = nodes.some((node) => node.kind !== 'slack' && node.angleDeg !== 0);
  }

  /** The file's solution if it has one, then the DC angles, which carry the phase shifts. */
  *inTurn(): Generator<NodeVoltages> {
    if (this.storesAngles) yield this.stored;
    yield (this.fromDc ??= this.dcStart());
  }

  private dcStart(): NodeVoltages {
    try {
      const { anglesDeg } = dcLoadFlow(this.network, this.slackRule);
      return { vPu: this.stored.vPu, angleDeg: Float64Array.from(anglesDeg, (angle) => angle ?? NaN) };
    } catch (error) {
      // Reactances that cancel out leave no DC load flow, but the resistances may leave an AC one.
      if (error instanceof InputError) return this.stored;
      throw error;
    }
  }
}
