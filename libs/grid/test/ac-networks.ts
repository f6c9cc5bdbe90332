import fc from 'fast-check';
import { networks } from './networks';

/** The random grids, loaded lightly enough to have an AC solution, with losses, shunts, taps and tight Mvar limits. */
export const acNetworks = fc.tuple(networks, fc.nat(5)).map(([network, offset]) => ({
  ...network,
  nodes: network.nodes.map((node, place) => ({
    ...node,
    kind: place === 0 ? 'slack' : (place + offset) % 2 === 0 ? 'pv' : 'pq',
    generationMw: node.generationMw / 40,
    loadMw: node.loadMw / 40,
    loadMvar: node.loadMw / 200,
    minMvar: -3 - place,
    maxMvar: 3 + place,
    shuntMw: (place % 3) / 2,
    shuntMvar: (place % 4) - 1,
    voltagePu: 1 + ((place + offset) % 3) / 100,
  })),
  branches: network.branches.map((branch, place) => ({
    ...branch,
    r: branch.x / 8,
    g: 0.001,
    b: 0.02,
    ratio: (place + offset) % 4 === 0 ? 1.02 : 1,
    shiftDeg: branch.shiftDeg / 4,
  })),
}));
