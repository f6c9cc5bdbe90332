import { rounded, sortedBy } from '../numbers';
import { ZONES } from '../zones';
import type { Zone } from '../zones';
import { centreOf, kmBetween } from './geometry';
import { megawattsOf, NOMINAL_KV } from './network';
import type { Line, Network, PhaseShifter } from './network';
import { nodesIn } from './nodes';
import type { Node } from './nodes';

const BASE_MVA = 100;
const BASE_OHM = NOMINAL_KV ** 2 / BASE_MVA;
/** A 400 kV overhead line with bundled conductors. */
const PER_KM = { resistanceOhm: 0.025, reactanceOhm: 0.28, susceptanceSiemens: 4e-6 };
const PHASE_SHIFTER = { r: 0.0001, x: 0.008, mva: 2100 };
const BUS_TYPE = { pq: 1, pv: 2, slack: 3 };
const VOLTAGE_PU = { setPoint: 1.02, max: 1.05, min: 0.95 };
const LOAD_MVAR_PER_MW = 0.2;
/** Limits as multiples of a generator's output. */
const GENERATOR = { maxMw: 1.6, maxMvar: 0.7, minMvar: -0.6 };

const HEADERS = {
  bus: 'bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin',
  gen: 'bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin',
  branch: 'fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax',
};

function row(values: readonly number[], comment?: string): string {
  return `\t${values.map((value) => rounded(value, 6)).join('\t')};${comment ? `\t% ${comment}` : ''}`;
}

function matrix(name: keyof typeof HEADERS, rows: readonly string[]): string[] {
  return ['', `%\t${HEADERS[name].replaceAll(' ', '\t')}`, `mpc.${name} = [`, ...rows, '];'];
}

function busRow(node: Node, slack: Node, zones: readonly Zone[]): string {
  const { setPoint, max, min } = VOLTAGE_PU;
  const type = node === slack ? BUS_TYPE.slack : node.generation > 0 ? BUS_TYPE.pv : BUS_TYPE.pq;
  const zone = zones.indexOf(node.zone) + 1;
  const mvar = rounded(node.load * LOAD_MVAR_PER_MW);
  return row([node.number, type, node.load, mvar, 0, 0, zone, setPoint, 0, NOMINAL_KV, zone, max, min]);
}

function generatorRow({ number, generation }: Node): string {
  const [maxMw, maxMvar, minMvar] = [GENERATOR.maxMw, GENERATOR.maxMvar, GENERATOR.minMvar].map((multiple) =>
    rounded(multiple * generation),
  );
  return row([number, generation, 0, maxMvar, minMvar, VOLTAGE_PU.setPoint, BASE_MVA, 1, maxMw, 0]);
}

function lineRow({ element, name, from, to, km, imax }: Line): string {
  const r = (km * PER_KM.resistanceOhm) / BASE_OHM;
  const x = (km * PER_KM.reactanceOhm) / BASE_OHM;
  const b = km * PER_KM.susceptanceSiemens * BASE_OHM;
  const mva = rounded(megawattsOf(imax));
  return row([from.number, to.number, r, x, b, mva, mva, mva, 0, 0, 1, -360, 360], `${element} ${name}`);
}

function phaseShifterRow({ from, to, degrees }: PhaseShifter): string {
  const { r, x, mva } = PHASE_SHIFTER;
  return row([from.number, to.number, r, x, 0, mva, mva, mva, 1, degrees, 1, -360, 360], `PST ${to.name}`);
}

function slackNode(nodes: readonly Node[], zone: Zone): Node {
  const centre = centreOf(ZONES[zone].outline);
  const generators = nodesIn(nodes, zone).filter(({ generation }) => generation > 0);
  return sortedBy(generators, (node) => kmBetween(node, centre))[0];
}

/** The network as a MATPOWER case. The lines come first, so that a line's `element` is its row. */
export function matpowerCase({ layout, nodes, lines, phaseShifters }: Network): string {
  const slack = slackNode(nodes, layout.slackZone);
  return [
    'function mpc = grid',
    `% A synthetic 400 kV grid shaped like ${layout.name}. No node or line of it exists.`,
    `% Zones: ${layout.zones.map((zone, at) => `${at + 1} ${zone}`).join(', ')}.`,
    "mpc.version = '2';",
    `mpc.baseMVA = ${BASE_MVA};`,
    ...matrix(
      'bus',
      nodes.map((node) => busRow(node, slack, layout.zones)),
    ),
    ...matrix('gen', nodes.filter(({ generation }) => generation > 0).map(generatorRow)),
    ...matrix('branch', [...lines.map(lineRow), ...phaseShifters.map(phaseShifterRow)]),
    '',
    'mpc.bus_name = {',
    ...nodes.map(({ name }) => `\t'${name}';`),
    '};',
    '',
  ].join('\n');
}
