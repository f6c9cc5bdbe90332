import { range } from '@tieline/market';
import type { Random } from '../random';
import type { Layout } from '../zones';
import { centreOf, closestPairs, kmBetween, mesh } from './geometry';
import { createNodes, nodesIn } from './nodes';
import type { Node } from './nodes';

export const NOMINAL_KV = 400;

/** One circuit of an overhead line. */
export interface Line {
  /** Its row in the grid file, by which the tables name it. */
  readonly element: string;
  readonly name: string;
  readonly from: Node;
  readonly to: Node;
  readonly km: number;
  /** In A. */
  readonly imax: number;
}

/** A phase-shifting transformer in series with a tie-line, which starts at its `to` node. */
export interface PhaseShifter {
  readonly from: Node;
  readonly to: Node;
  readonly degrees: number;
}

export interface Network {
  readonly layout: Layout;
  readonly nodes: readonly Node[];
  readonly lines: readonly Line[];
  readonly phaseShifters: readonly PhaseShifter[];
}

/** Three corridors at each substation: losing a whole one cuts nothing off. */
const LEAST_CORRIDORS = 3;
const TIE_LINES_PER_NODE = 2;
const SHARE_OF_DOUBLE_CIRCUITS = 0.35;
/** A line is longer than the distance between its ends. */
const DETOUR = 1.15;
const CONDUCTOR_AMPERES = [2000, 2200, 2400, 2700];

/** The shift on the first tie-line of a border. A positive one holds back the flow in the border's direction. */
const PHASE_SHIFTS: Readonly<Partial<Record<string, number>>> = { 'DE-PL': 4, 'DE-NL': 3, 'BE-NL': -2, 'CZ-DE': -2 };

interface Corridor {
  readonly from: Node;
  readonly to: Node;
  readonly circuits: number;
}

function tieCorridors(these: readonly Node[], those: readonly Node[], count: number): Corridor[] {
  const chosen: Corridor[] = [];
  const hasRoom = (node: Node) =>
    chosen.filter(({ from, to }) => from === node || to === node).length < TIE_LINES_PER_NODE;
  for (const [from, to] of closestPairs(these, those)) {
    if (chosen.length < count && hasRoom(from) && hasRoom(to)) chosen.push({ from, to, circuits: 1 });
  }
  return chosen;
}

/** Corridors that lead to a border carry its trade, and always have two circuits. */
function internalCorridors(nodes: readonly Node[], atBorder: ReadonlySet<Node>, random: Random): Corridor[] {
  return mesh(nodes, LEAST_CORRIDORS).map(([from, to]) => {
    const isDouble = random(0, 1) < SHARE_OF_DOUBLE_CIRCUITS || atBorder.has(from) || atBorder.has(to);
    return { from, to, circuits: isDouble ? 2 : 1 };
  });
}

function circuitsOf({ from, to, circuits }: Corridor, random: Random): Omit<Line, 'element'>[] {
  const imax = CONDUCTOR_AMPERES[Math.floor(random(0, CONDUCTOR_AMPERES.length))];
  const km = DETOUR * kmBetween(from, to);
  const name = `${from.name}-${to.name}`;
  return range(circuits).map((at) => ({ name: circuits > 1 ? `${name}/${at + 1}` : name, from, to, km, imax }));
}

export function createNetwork(layout: Layout, random: Random): Network {
  const substations = createNodes(layout.zones, random);
  const phaseShifters: PhaseShifter[] = [];
  const atBorder = new Set<Node>();
  const ties = layout.interconnections.flatMap(({ from, to, tieLines }) => {
    const [first, ...others] = tieCorridors(nodesIn(substations, from), nodesIn(substations, to), tieLines);
    for (const corridor of [first, ...others]) atBorder.add(corridor.from).add(corridor.to);
    const degrees = PHASE_SHIFTS[`${from}-${to}`];
    if (degrees === undefined) return [first, ...others];
    const number = substations.length + phaseShifters.length + 1;
    const busbar = { ...first.from, number, name: `${first.from.name}P`, load: 0, generation: 0 };
    phaseShifters.push({ from: first.from, to: busbar, degrees });
    return [{ ...first, from: busbar }, ...others];
  });
  const internal = layout.zones.flatMap((zone) => internalCorridors(nodesIn(substations, zone), atBorder, random));
  return {
    layout,
    nodes: [...substations, ...phaseShifters.map(({ to }) => to)],
    lines: [...ties, ...internal]
      .flatMap((corridor) => circuitsOf(corridor, random))
      .map((line, row) => ({ ...line, element: String(row + 1) })),
    phaseShifters,
  };
}

export function isTieLine({ from, to }: Line): boolean {
  return from.zone !== to.zone;
}

export function kmBetweenLines(a: Line, b: Line): number {
  return kmBetween(centreOf([a.from, a.to]), centreOf([b.from, b.to]));
}

/** What a current amounts to at the nominal voltage. */
export function megawattsOf(amperes: number): number {
  return (Math.sqrt(3) * NOMINAL_KV * amperes) / 1000;
}
