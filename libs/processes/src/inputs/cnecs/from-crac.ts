import { DEFAULT_FRM_SHARE, DEFAULT_MIN_RAM_FACTOR, defaultLoopFlowLimit, megawattsPerAmpere } from '@tieline/capacity';
import { describeBranch, holds } from '@tieline/formats';
import type { Crac, CracCnec, CracContingency, CracLimit } from '@tieline/formats';
import type { Contingency, Network } from '@tieline/grid';
import { groupBy, UNDATED } from '@tieline/market';
import type { Mtu, Warn } from '@tieline/market';
import type { MtuGrid } from '../grid';
import type { GridNames } from '../grid-names';
import { branchName } from './study-cnec';
import type { StudyCnec } from './study-cnec';

/** The contingency on this grid, or the name of the first element that the grid lacks. */
function resolveContingency(
  { id, branches, busbars, converters }: CracContingency,
  names: GridNames,
): Contingency | string {
  const unknownBranch = branches.find((branch) => !names.resolve(branch));
  const unknown = unknownBranch
    ? describeBranch(unknownBranch)
    : [...busbars, ...converters].find((node) => names.findNode(node) === undefined);
  if (unknown !== undefined) return unknown;
  const nodesOf = (codes: readonly string[]) => codes.flatMap((code) => names.findNode(code) ?? []);
  return {
    id,
    branches: branches.flatMap((branch) => names.resolve(branch) ?? []).map(({ branch }) => branch),
    busbars: nodesOf(busbars),
    units: nodesOf(converters).flatMap((node) => (['generator', 'load'] as const).map((kind) => ({ node, kind }))),
  };
}

/** A CRAC's amperes apply on a transformer's lower-voltage side. The grid's Imax, and factors of it, stay at node 1. */
function inMegawatts({ value, unit, kv }: CracLimit, { nodes, branches }: Network, branch: number) {
  const { from, to, ratingMva, kind } = branches[branch];
  const atFirstNode = nodes[from].nominalKv;
  if (unit === 'MW') return { fmax: value, imax: null, u: kv ?? atFirstNode };
  if (unit === 'A') {
    const u = kv ?? (kind === 'transformer' ? Math.min(atFirstNode, nodes[to].nominalKv) : atFirstNode);
    return { fmax: value * megawattsPerAmpere(u), imax: value, u };
  }
  if (ratingMva === null) return undefined;
  return { fmax: value * ratingMva, imax: (value * ratingMva) / megawattsPerAmpere(atFirstNode), u: atFirstNode };
}

/** One CNEC for each direction that the entry limits, under the tightest of its limits. */
function cnecsOf(
  entry: CracCnec,
  contingency: Contingency | undefined,
  { network, names }: MtuGrid,
  warn: Warn,
  isShared: boolean,
) {
  const { id: sourceId, at, instant, adjustments } = entry;
  const found = names.resolve(entry.branch)?.[0];
  if (!found)
    warn(
      `the CNEC "${sourceId}" is left out: ${network.source} has no single branch "${describeBranch(entry.branch)}"`,
      at,
    );
  if (!found) return [];
  const { branch } = found;
  const directions = groupBy(entry.limits, ({ sign }) => sign);
  return [...directions].flatMap(([sign, limits]): StudyCnec[] => {
    const limit = limits
      .flatMap((one) => inMegawatts(one, network, branch) ?? [])
      .sort((a, b) => a.fmax - b.fmax)
      .at(0);
    if (!limit) warn(`the CNEC "${sourceId}" is left out: neither it nor ${network.source} gives a limit`, at);
    if (!limit) return [];
    const { fmax, imax, u } = limit;
    const direction = sign > 0 ? 'direct' : 'opposite';
    const minRamFactor = entry.minRamFactor ?? DEFAULT_MIN_RAM_FACTOR;
    const description = {
      tso: entry.tso ?? null,
      cneName: entry.name ?? branchName(network, branch),
      cneEic: entry.eic ?? null,
      direction,
      contName: entry.contingency?.name ?? entry.contingency?.id ?? null,
      contEic: entry.contingency?.eic ?? null,
      fmaxType: entry.imaxType ?? null,
      imax,
      u,
      minRamFactor,
    };
    const id = [sourceId, ...(isShared ? [instant] : []), ...(directions.size > 1 ? [direction] : [])].join(' - ');
    const frm = entry.frm ?? DEFAULT_FRM_SHARE * fmax;
    const limitsLoopFlow = entry.optimised && entry.minRamFactor !== undefined;
    const own = {
      sign: sign === found.sign ? 1 : -1,
      signInEntry: 'id' in entry.branch || directions.size > 1 ? sign : 1,
      instant,
      mayConstrain: entry.optimised,
      isMnec: entry.monitored,
      awaitsValidation: false,
      isInAmperes: limits.every(({ unit }) => unit === 'A'),
      statedLoopFlowLimit: limitsLoopFlow ? defaultLoopFlowLimit({ fmax, frm, minRamFactor }) : null,
    } as const;
    return [{ id, sourceId, at, branch, contingency, fmax, frm, minRamFactor, description, adjustments, ...own }];
  });
}

/** An entry whose element or contingency the grid lacks is left out, with a warning: a CRAC serves many topologies. */
export function cnecsFromCrac(crac: Crac, mtu: Mtu, grid: MtuGrid, warn: Warn): StudyCnec[] {
  const entries = crac.cnecs.filter(
    (entry) => (mtu === UNDATED || holds(entry.interval, mtu)) && (entry.optimised || entry.monitored),
  );
  const byId = groupBy(entries, ({ id }) => id);
  // The Core CRAC repeats an outage under each branch, and one object for each lets it be calculated once.
  const resolved = new Map<string, Contingency | string>();
  return entries.flatMap((entry) => {
    const key = JSON.stringify(entry.contingency);
    const contingency = entry.contingency && (resolved.get(key) ?? resolveContingency(entry.contingency, grid.names));
    if (contingency) resolved.set(key, contingency);
    if (typeof contingency !== 'string')
      return cnecsOf(entry, contingency, grid, warn, byId.get(entry.id)?.length !== 1 && !!contingency);
    warn(
      `the CNEC "${entry.id}" is left out: ${grid.network.source} lacks "${contingency}" of the contingency "${entry.contingency?.id}"`,
      entry.at,
    );
    return [];
  });
}
