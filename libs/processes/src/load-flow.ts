import { dcLoadFlow } from '@tieline/grid';
import { listNames } from '@tieline/market';
import { branchesTable, nodesTable, tableOf } from '@tieline/tables';
import { GRID_TABLES, Grids } from './inputs/grid';
import { eachMtu } from './process';
import type { Process } from './process';

export const loadFlow: Process = (study, progress) => {
  const grids = new Grids(study);
  const tables = eachMtu('load-flow', study.mtus(GRID_TABLES), progress, (mtu) => {
    const { network, slackRule } = grids.at(mtu);
    const { anglesDeg, flowsMw } = dcLoadFlow(network, slackRule);
    const nodes = network.nodes.map(({ id, name }, node) => {
      const angleDeg = anglesDeg[node];
      return { mtu, id, name, vPu: angleDeg === null ? null : 1, angleDeg };
    });
    const unsolved = nodes.filter(({ angleDeg }) => angleDeg === null).map(({ id }) => id);
    if (unsolved.length > 0) study.warn(`no slack node reaches ${listNames(unsolved)}`, { file: network.source });
    const branches = network.branches.map(({ id, name, from, to }, branch) => {
      return { mtu, id, name, from: nodes[from].id, to: nodes[to].id, pMw: flowsMw[branch], qMvar: 0 };
    });
    return [tableOf(nodesTable, nodes), tableOf(branchesTable, branches)];
  });
  return Promise.resolve(tables);
};
