import fc from 'fast-check';

export const NODE = {
  ...{ name: null, zone: 'A', nominalKv: 400, kind: 'pq', generationMw: 0, generationMvar: 0, loadMw: 0, loadMvar: 0 },
  ...{ minMw: 0, maxMw: 0, minMvar: 0, maxMvar: 0, shuntMw: 0, shuntMvar: 0, voltagePu: 1, angleDeg: 0 },
};

export const BRANCH = {
  name: null,
  kind: 'line',
  closed: true,
  r: 0,
  g: 0,
  b: 0,
  ratio: 1,
  shiftDeg: 0,
  ratingMva: null,
};

const node = fc.record({ generationMw: fc.integer({ min: 1, max: 900 }), loadMw: fc.integer({ min: 1, max: 900 }) });
const branch = fc.record({
  a: fc.nat(),
  b: fc.nat(),
  x: fc.integer({ min: 1, max: 50 }).map((x) => x / 500),
  shiftDeg: fc.constantFrom(0, 0, 0, 4, -7),
  kind: fc.constantFrom('line', 'line', 'line', 'line', 'coupler'),
});

/** Connected grids with phase shifters, couplers, parallel branches and spurs. Node 0 is the slack. */
export const networks = fc
  .tuple(fc.array(fc.tuple(node, branch), { minLength: 3, maxLength: 12 }), fc.array(branch, { maxLength: 10 }))
  .map(([tree, chords]) => {
    const size = tree.length;
    const ends = [
      ...tree.slice(1).map(([, own], index) => ({ ...own, from: own.a % (index + 1), to: index + 1 })),
      ...chords.map((own) => ({ ...own, from: own.a % size, to: (own.a + 1 + (own.b % (size - 1))) % size })),
    ];
    return {
      source: 'random',
      baseMva: 100,
      nodes: tree.map(([own], index) => ({ ...NODE, ...own, id: `n${index}`, kind: index === 0 ? 'slack' : 'pq' })),
      branches: ends.map((own, index) => ({ ...BRANCH, ...own, id: `b${index}` })),
    };
  });
