// A synthetic day of the region `core` that calculates in a moment: one node each in BE, FR and NL, and three equal lines.

const GRID = `function mpc = triangle
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
1 3 1000 0 0 0 1 1 0 400 1 1.1 0.9;
2 2 1000 0 0 0 1 1 0 400 2 1.1 0.9;
3 2 1000 0 0 0 1 1 0 400 3 1.1 0.9;
];
mpc.gen = [
1 1000 0 999 -999 1 100 1 5000 0;
2 1000 0 999 -999 1 100 1 5000 0;
3 1000 0 999 -999 1 100 1 5000 0;
];
mpc.branch = [
1 2 0 0.01 0 1000 0 0 0 0 1 -360 360;
2 3 0 0.01 0 1000 0 0 0 0 1 -360 360;
3 1 0 0.01 0 1000 0 0 0 0 1 -360 360;
];
`;

const csv = (...lines: string[]) => `${lines.join('\n')}\n`;

function energyBids(dearest: number): string {
  const rows = [
    'FR,sell,20,6000',
    'FR,buy,500,1000',
    'BE,sell,60,3000',
    'BE,buy,500,2000',
    `NL,sell,${dearest},3000`,
    'NL,buy,500,2000',
  ];
  return csv('zone,side,price,mw', ...rows);
}

function ofTso(zone: string, node: number, neighbour: string, reservePrice: number) {
  const line = `${zone}-${neighbour}`;
  return {
    'cnecs.csv': csv(
      'id,element,direction,fmax,frm',
      `${line} direct,${node},direct,1000,100`,
      `${line} opposite,${node},opposite,1000,100`,
    ),
    'gsk.csv': csv('zone,node,share', `${zone},${node},1`),
    'lta.csv': csv('from,to,mw', `${zone},${neighbour},200`, `${neighbour},${zone},200`),
    'reserve-bids.csv': csv('id,zone,product,direction,price,mw', `${zone} bid,${zone},aFRR,up,${reservePrice},400`),
    'reserve-demand.csv': csv('zone,product,direction,mw', `${zone},aFRR,up,100`),
  };
}

/** By provider, its files in the order in which they can be sent. */
export const SMALL_DAY = {
  operator: {
    'study.json': JSON.stringify({ title: 'Triangle', synthetic: true }),
    'zones.csv': csv('zone', 'BE', 'FR', 'NL'),
    'borders.csv': csv('from,to', 'BE,FR', 'FR,NL', 'NL,BE'),
    'tsos.csv': csv('tso,country,consumption', 'Elia,BE,80', 'RTE,FR,440', 'TenneT BV,NL,110'),
    'grid.m': GRID,
    'node-zones.csv': csv('node,zone', '1,BE', '2,FR', '3,NL'),
    'energy-bids.csv': energyBids(70),
  },
  Elia: ofTso('BE', 1, 'FR', 90),
  RTE: ofTso('FR', 2, 'NL', 5),
  'TenneT BV': ofTso('NL', 3, 'BE', 65),
  rcc: { 'actual-energy-bids.csv': energyBids(95) },
};
