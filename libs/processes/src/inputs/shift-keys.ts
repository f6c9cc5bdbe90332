import { GSK_STRATEGIES, mergeGsks, weightedBy } from '@tieline/capacity';
import type { ShiftDirection } from '@tieline/capacity';
import { holds } from '@tieline/formats';
import type { GlskBlock, GlskSeries } from '@tieline/formats';
import type { GridNode, Gsk } from '@tieline/grid';
import { didYouMean, groupBy, isPeak, looseName, UNDATED, unique } from '@tieline/market';
import type { Mtu, Warn } from '@tieline/market';
import { cellError, gskStrategiesTable, gskTable, gskWeightsTable } from '@tieline/tables';
import type { Row, Study } from '@tieline/tables';
import { areaCodesOf, glsksOf, hubConfigurationOf } from './documents';
import type { MtuGrid } from './grid';

type GskRow = Row<typeof gskTable>;

/** Keeps a node of an automatic key in it although it stands still. */
const LEAST_WEIGHT = 1e-5;

/** Without weights, a zone's rows must be one key: nothing says how the scales of two TSOs compare (Art. 9(5)). */
function zoneKeyOf(rows: readonly GskRow[], weights: readonly Row<typeof gskWeightsTable>[], { names }: MtuGrid): Gsk {
  const byTso = groupBy(rows, ({ tso }) => looseName(tso ?? ''));
  for (const row of weights.filter(({ tso, weight }) => weight > 0 && !byTso.has(looseName(tso)))) {
    throw cellError(row, 'tso', `${row.tso} has a weight, and no GSK for ${row.zone}`);
  }
  const parts = [...byTso].map(([tso, own]) => {
    const [first] = own;
    const weight = weights.find((row) => looseName(row.tso) === tso)?.weight ?? (byTso.size === 1 ? 1 : undefined);
    if (weight === undefined)
      throw cellError(first, 'tso', `${first.zone} has several keys, and gskWeights has no weight for this one`);
    const gsk = new Map<number, number>();
    for (const row of own) gsk.set(names.node(row, 'node'), (gsk.get(names.node(row, 'node')) ?? 0) + row.share);
    if (own.every(({ share }) => share === 0)) throw cellError(first, 'share', `all shares of ${first.zone} are zero`);
    return { gsk, weight };
  });
  return mergeGsks(parts);
}

function keysFromTable(study: Study, mtu: Mtu, grid: MtuGrid): [string, Gsk][] {
  const rows = study.rows(gskTable, mtu);
  const timed = rows.find(({ period }) => period !== null);
  if (timed && mtu === UNDATED) throw cellError(timed, 'period', 'peak and off-peak keys need a day in study.json');
  const now = timed && (isPeak(mtu) ? 'peak' : 'off-peak');
  const weights = groupBy(study.rows(gskWeightsTable, mtu), ({ zone }) => zone);
  const zones = groupBy(
    rows.filter(({ period }) => period === null || period === now),
    ({ zone }) => zone,
  );
  for (const [zone, [{ at }]] of groupBy(rows, (row) => row.zone)) {
    if (!zones.has(zone))
      study.warn(`${zone} has no ${now} key, so this table does not set its GSK in those hours`, at);
  }
  return [...zones].map(([zone, own]) => [zone, zoneKeyOf(own, weights.get(zone) ?? [], grid)]);
}

function blockKeyOf(series: GlskSeries, block: GlskBlock, zone: string, { names, network }: MtuGrid, warn: Warn): Gsk {
  const automatic = (node: GridNode) =>
    Math.max(LEAST_WEIGHT, Math.abs(series.shifts === 'load' ? node.loadMw : node.generationMw));
  if (!block.nodes) return weightedBy(network, zone, automatic);
  const gsk = new Map<number, number>();
  for (const { name, at, factor } of block.nodes) {
    const node = names.findNode(name);
    if (node === undefined)
      warn(`${network.source} has no node "${name}", so it is left out of the GSK of ${zone}`, at);
    else gsk.set(node, (gsk.get(node) ?? 0) + (factor ?? automatic(network.nodes[node])));
  }
  return gsk;
}

function keysFromDocuments(study: Study, mtu: Mtu, grid: MtuGrid): [string, Gsk][] {
  const codeOf = areaCodesOf(study, mtu);
  const areas = groupBy(
    glsksOf(study).flatMap(({ series }) => series),
    ({ area }) => codeOf(area),
  );
  return [...areas].flatMap(([zone, own]): [string, Gsk][] => {
    const parts = own.flatMap((series) =>
      series.blocks
        .filter(({ interval }) => holds(interval, mtu))
        .map((block) => ({ gsk: blockKeyOf(series, block, zone, grid, study.warn), weight: series.sharePercent })),
    );
    const gsk = mergeGsks(parts);
    if (gsk.size === 0) study.warn(`${zone} has no key for ${mtu}`, own[0].at);
    return gsk.size > 0 ? [[zone, gsk]] : [];
  });
}

/** A configuration lists all of Europe's hubs, so only a hub of the region must be in the grid. */
function keysOfHubs(study: Study, { names, network }: MtuGrid): [string, Gsk][] {
  return (hubConfigurationOf(study)?.hubs ?? []).flatMap(({ code, node: name, inRegion, at }): [string, Gsk][] => {
    if (name === undefined) return [];
    const node = names.findNode(name);
    if (node === undefined && inRegion)
      study.warn(`${network.source} has no node "${name}", so the hub ${code} is left out`, at);
    return node === undefined ? [] : [[code, new Map([[node, 1]])]];
  });
}

/** The keys that a study gives. For one zone, the `gsk` table goes before a document, and that before a hub's node. */
export function gsksOf(study: Study, mtu: Mtu, grid: MtuGrid, direction: ShiftDirection = 'up'): Map<string, Gsk> {
  const { network } = grid;
  const gsks = new Map([
    ...keysOfHubs(study, grid),
    ...keysFromDocuments(study, mtu, grid),
    ...keysFromTable(study, mtu, grid),
  ]);
  for (const row of study.rows(gskStrategiesTable, mtu)) {
    const weightOf = GSK_STRATEGIES[row.strategy];
    const nodes = [...(gsks.get(row.zone) ?? weightedBy(network, row.zone, () => 1)).keys()];
    const weights = nodes
      .map((node) => [node, weightOf(network.nodes[node], direction)] as const)
      .filter(([, weight]) => weight > 0);
    if (weights.length === 0 || weights.some(([, weight]) => weight === Infinity)) {
      const hint = nodes.length > 0 ? '' : didYouMean(row.zone, unique(network.nodes.map(({ zone }) => zone ?? '')));
      throw cellError(
        row,
        'strategy',
        `${network.source} has no finite ${row.strategy} in ${row.zone} to shift${hint}`,
      );
    }
    gsks.set(row.zone, new Map(weights));
  }
  return gsks;
}
