import { unique } from '@tieline/market';
import {
  atcTable,
  constraintsTable,
  netPositionLimitsTable,
  netPositionsTable,
  ntcTable,
  positionsTable,
  pricesTable,
  rowsOf,
} from '@tieline/tables';
import type { Row, Table } from '@tieline/tables';
import { netPositionLimitsChart, presolvedChart } from '../charts/capacity';
import { presolvedRows } from '../figures/constraints';
import type { Constraint, Constraints } from '../figures/constraints';
import { byZone } from '../figures/market';
import { overTime, seriesBy } from '../figures/series';
import type { Series } from '../figures/series';
import { countOf, formatNumber, NO_FIGURE } from '../format';
import { CAPACITY_STEPS, MARKET_STEPS } from '../results';
import type { Results } from '../results';
import { bindingLimitBlocks } from './binding-limits';
import { borderCapacities } from './border-capacities';
import { present, tableBlock } from './section';
import type { Block, Section, TableColumn } from './section';

/** The net positions of the coupling, else those that the study holds against the domain. */
function marketOutcome(results: Results): Series[] {
  const prices = results.table(MARKET_STEPS, pricesTable);
  if (prices) return byZone(prices, results.timeline, 'netPosition');
  const given = results.table(CAPACITY_STEPS, positionsTable) ? results.inputRows(netPositionsTable) : [];
  return seriesBy(
    given,
    ({ zone }) => zone,
    (rows) => overTime(rows, results.timeline, ({ mw }) => mw),
  );
}

function netPositionLimits(limits: Table<typeof netPositionLimitsTable>, results: Results): Block {
  const rows = rowsOf(limits);
  const outcome = new Map(marketOutcome(results).map(({ name, values }) => [name, values]));
  const caption = present([
    'In MW; exports are positive. The blue lines are the bounds of the domain.',
    outcome.size > 0 && "The black line is the market's net position.",
    rows.some(({ min, max }) => min === null || max === null) && 'A blue line is missing where there is no bound.',
    'Each chart has its own scale.',
  ]);
  const panels = unique(rows.map(({ zone }) => zone)).map((zone) => ({
    title: zone,
    chart: netPositionLimitsChart(limits, results.timeline, zone, outcome.get(zone)),
  }));
  return { kind: 'panels', size: 'small', title: 'Net position limits', caption: caption.join(' '), panels };
}

function presolvedCounts(constraints: Constraints, presolved: readonly Constraint[], { timeline }: Results): Block {
  const perMtu = countOf(Math.round(constraints.length / timeline.mtus.length), 'row');
  const caption = `The rows that shape the domain, out of ${perMtu} in an average MTU.`;
  return { kind: 'chart', title: 'Presolved constraints', caption, chart: presolvedChart(presolved, timeline) };
}

function positionCheck(positions: Table<typeof positionsTable>, { timeline }: Results): Block {
  const rows = rowsOf(positions);
  const title = 'The given net positions against the domain';
  const beyond = rows.filter(({ insideFlowBased }) => !insideFlowBased);
  const caption = `They meet every constraint in ${rows.length - beyond.length} of ${countOf(rows.length, 'MTU')}.`;
  if (beyond.length === 0) return { kind: 'note', title, caption };
  const columns: TableColumn<Row<typeof positionsTable>>[] = [
    { label: 'MTU', cell: ({ mtu }) => timeline.labels[timeline.placeOf(mtu)] },
    { label: 'Outcome', cell: ({ inside }) => (inside ? 'Inside by LTA inclusion only' : 'Outside') },
    { label: 'Tightest constraint', cell: ({ tightestId }) => tightestId ?? NO_FIGURE },
    { label: 'Margin', unit: 'MW', cell: ({ tightestMargin }) => formatNumber(tightestMargin, 1) },
    { label: 'Imbalance', unit: 'MW', cell: ({ imbalance }) => formatNumber(imbalance, 1) },
  ];
  return tableBlock({ title, caption }, columns, beyond);
}

export function capacitySection(results: Results): Section | undefined {
  const constraints = results.table(CAPACITY_STEPS, constraintsTable);
  const limits = results.table(CAPACITY_STEPS, netPositionLimitsTable);
  const positions = results.table(CAPACITY_STEPS, positionsTable);
  const atc = results.table(CAPACITY_STEPS, atcTable);
  const presolved = constraints ? presolvedRows(constraints) : [];
  const ntc =
    !constraints && !results.table(['ntc'], ntcTable) && results.table(MARKET_STEPS, pricesTable)
      ? results.inputRows(ntcTable)
      : [];
  const blocks = present([
    limits && netPositionLimits(limits, results),
    positions && positionCheck(positions, results),
    constraints && presolvedCounts(constraints, presolved, results),
    ntc.length > 0 && borderCapacities('Net transfer capacities', 'Before any allocation to balancing.', ntc),
    ...bindingLimitBlocks(results, presolved),
    atc &&
      atc.length > 0 &&
      borderCapacities('Fallback ATCs', 'What each border could offer if the coupling failed.', rowsOf(atc)),
  ]);
  if (blocks.length === 0) return undefined;
  const perMtu = formatNumber(presolved.length / results.timeline.mtus.length);
  const headlines = present([constraints && { label: 'Presolved constraints', value: perMtu, unit: 'per MTU, mean' }]);
  return { id: 'capacity', title: 'Cross-zonal capacity', headlines, blocks };
}
