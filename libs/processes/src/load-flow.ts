import { AcModel, dcLoadFlow } from '@tieline/grid';
import { listNames } from '@tieline/market';
import { branchesTable, nodesTable, tableOf } from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { acOptionsOf } from './inputs/ac-options';
import { GRID_TABLES, Grids } from './inputs/grid';
import type { MtuGrid } from './inputs/grid';
import { notConverged } from './not-converged';
import { eachMtu } from './process';
import type { Process } from './process';

interface SolvedGrid {
  /** Null for a node that no slack node reaches. */
  voltageAt(node: number): { vPu: number; angleDeg: number } | null;
  flowInto(branch: number): { pMw: number; qMvar: number };
}

function solveDc({ network, slackRule }: MtuGrid): SolvedGrid {
  const { anglesDeg, flowsMw } = dcLoadFlow(network, slackRule);
  return {
    voltageAt: (node) => (anglesDeg[node] === null ? null : { vPu: 1, angleDeg: anglesDeg[node] }),
    flowInto: (branch) => ({ pMw: flowsMw[branch], qMvar: 0 }),
  };
}

function solveAc({ network }: MtuGrid, study: Study): SolvedGrid {
  const result = new AcModel(network, acOptionsOf(study, network)).solve();
  if (!result.converged) throw notConverged(network, result);
  const { vPu, angleDeg } = result;
  return {
    voltageAt: (node) => (Number.isNaN(vPu[node]) ? null : { vPu: vPu[node], angleDeg: angleDeg[node] }),
    flowInto: (branch) => result.flows(branch)[0],
  };
}

function loadFlowBy(solve: (grid: MtuGrid, study: Study) => SolvedGrid): Process {
  return (study, progress) => {
    const grids = new Grids(study);
    const tables = eachMtu('load-flow', study.mtus(GRID_TABLES), progress, (mtu) => {
      const grid = grids.at(mtu);
      const { network } = grid;
      const solved = solve(grid, study);
      const nodes = network.nodes.map(({ id, name }, node) => {
        return { mtu, id, name, ...(solved.voltageAt(node) ?? { vPu: null, angleDeg: null }) };
      });
      const unsolved = nodes.filter(({ angleDeg }) => angleDeg === null).map(({ id }) => id);
      if (unsolved.length > 0) study.warn(`no slack node reaches ${listNames(unsolved)}`, { file: network.source });
      const branches = network.branches.map(({ id, name, from, to }, branch) => {
        const { pMw, qMvar } = solved.flowInto(branch);
        return { mtu, id, name, from: nodes[from].id, to: nodes[to].id, pMw, qMvar };
      });
      return [tableOf(nodesTable, nodes), tableOf(branchesTable, branches)];
    });
    return Promise.resolve(tables);
  };
}

export const loadFlow = loadFlowBy(solveDc);
export const acLoadFlow = loadFlowBy(solveAc);
