// A seeded synthetic day-ahead study of European size: 9,216 nodes on a thinned lattice, in 12 zones.
import { ScratchStudy, seeded } from './harness.mjs';

const SIDE = 96;
const [ZONES_ACROSS, ZONES_DOWN] = [4, 3];
const OUTAGES_PER_MTU = 8;
/** A monitored line stands in both directions, in the base case and after each of the nearest lines' trips. */
const STATES_PER_LINE = 15;

const steps = (length) => Array.from({ length }, (_, step) => step);
const placeOf = (node) => [node % SIDE, Math.floor(node / SIDE)];

function zoneOf(node) {
  const [x, y] = placeOf(node);
  return 1 + Math.floor((x * ZONES_ACROSS) / SIDE) + ZONES_ACROSS * Math.floor((y * ZONES_DOWN) / SIDE);
}

function distance(a, b) {
  const [[x, y], [otherX, otherY]] = [a, b].map(({ from }) => placeOf(from));
  return Math.hypot(x - otherX, y - otherY);
}

export class LargeGrid extends ScratchStudy {
  constructor(seed = 1) {
    super();
    const draw = (this.draw = seeded(seed));
    const nodes = steps(SIDE * SIDE);
    // Few lines cross a border, and they are strong, so that they carry a good part of an exchange.
    const ends = nodes
      .flatMap((from) => [
        ...(from % SIDE < SIDE - 1 ? [{ from, to: from + 1, share: 1 }] : []),
        ...(from + SIDE < nodes.length ? [{ from, to: from + SIDE, share: 0.7 }] : []),
      ])
      .map((line) => ({ ...line, isTie: zoneOf(line.from) !== zoneOf(line.to) }))
      .filter(({ share, isTie }) => draw() < (isTie ? 0.2 : share));
    this.lines = ends.map((line, at) => ({ ...line, id: at + 1, x: (line.isTie ? 0.005 : 0.01) * (1 + 3 * draw()) }));
    const bus = nodes.map(
      (node) => `${node + 1} ${node ? 1 : 3} ${(40 * draw()).toFixed(1)} 0 0 0 1 1 0 400 ${zoneOf(node)} 1.1 0.9;`,
    );
    const gen = nodes
      .filter(() => draw() < 0.1)
      .map((node) => `${node + 1} ${(400 * draw()).toFixed(1)} 0 999 -999 1 100 1 600 0;`);
    const branch = this.lines.map(({ from, to, x }) => `${from + 1} ${to + 1} 0 ${x.toFixed(5)} 0 0 0 0 0 0 1;`);
    const matrices = Object.entries({ bus, gen, branch }).map(
      ([name, rows]) => `mpc.${name} = [\n${rows.join('\n')}\n];`,
    );
    this.put('grid.m', ['% Synthetic.', 'mpc.baseMVA = 100;', ...matrices].join('\n'));
  }

  /** The tie-lines, and then the lines that are nearest to one. */
  putCnecs(count) {
    const ties = this.lines.filter(({ isTie }) => isTie);
    const nearest = (measure, most) =>
      this.lines
        .map((line) => [measure(line), line])
        .sort(([a], [b]) => a - b)
        .slice(0, most)
        .map(([, line]) => line);
    const toBorder = (line) => (line.isTie ? -1 : Math.min(...ties.map((tie) => distance(line, tie))));
    const monitored = nearest(toBorder, count / STATES_PER_LINE / 2);
    const tripped = new Set();
    const cnecs = monitored.flatMap((line) => {
      const imax = 2000 + 100 * Math.floor(15 * this.draw());
      const others = monitored.filter((other) => other !== line).sort((a, b) => distance(line, a) - distance(line, b));
      const trips = others.slice(0, STATES_PER_LINE - 1).map(({ id }) => id);
      for (const id of trips) tripped.add(id);
      return ['', ...trips].flatMap((contingency) =>
        ['direct', 'opposite'].map((direction) => ({
          ...{ id: `${line.id} ${direction} ${contingency || 'base'}`, element: line.id },
          ...{ direction, contingency, imax },
        })),
      );
    });
    this.putRows('cnecs', cnecs);
    this.putRows(
      'contingencies',
      [...tripped].map((id) => ({ id, element: id })),
    );
  }

  putOutages(table, mtus) {
    const inland = this.lines.filter(({ isTie }) => !isTie);
    const drawn = () => new Set(steps(OUTAGES_PER_MTU).map(() => inland[Math.floor(this.draw() * inland.length)].id));
    this.putRows(
      table,
      mtus.flatMap((mtu) => [...drawn()].map((element) => ({ mtu, element }))),
    );
  }
}
