import { groupBy, sumOf } from '@tieline/market';
import type { Row, simulationReservesTable } from '@tieline/tables';
import * as charts from '../charts/simulation';
import type { BorderRow, DayRow, ScenarioRow, ZoneRow } from '../charts/simulation';
import { borderName, formatNumber } from '../format';
import { present, tableBlock } from './section';
import type { Block, Section, TableColumn } from './section';

export interface Simulation {
  readonly scenarios: readonly ScenarioRow[];
  readonly days: readonly DayRow[];
  readonly zones: readonly ZoneRow[];
  readonly borders: readonly BorderRow[];
  readonly reserves: readonly Row<typeof simulationReservesTable>[];
}

type Figures<R> = { [Name in keyof R]: R[Name] extends number | null ? Name : never }[keyof R];

function figure<R>(label: string, unit: string, name: Figures<R>, decimals: 0 | 1 | 2 = 0): TableColumn<R> {
  return { label, unit, cell: (row) => formatNumber(row[name] as number | null, decimals) };
}

const SCENARIO: TableColumn<{ scenario: string }> = { label: 'Scenario', cell: ({ scenario }) => scenario };

/** The scenarios that are shown in detail: no exchange, the market-based one that gains most, and co-optimisation. */
function featured({ scenarios }: Simulation) {
  const chosen = scenarios
    .filter(({ process }) => process === 'market-based')
    .reduce((a, b) => (b.gain > a.gain ? b : a));
  return { base: scenarios[0], chosen, best: scenarios[scenarios.length - 1] };
}

function of<R extends { scenario: string }>(rows: readonly R[], { scenario }: ScenarioRow): R[] {
  return rows.filter((row) => row.scenario === scenario);
}

export function welfareSection(simulation: Simulation): Section {
  const { scenarios, days } = simulation;
  const { base, chosen, best } = featured(simulation);
  const gains: TableColumn<ScenarioRow>[] = [
    SCENARIO,
    figure('Gain', 'EUR', 'gain'),
    figure('Saving in procurement', 'EUR', 'procurementSaving'),
    figure('Shortage avoided', 'EUR', 'shortageSaving'),
    figure('Loss of energy surplus', 'EUR', 'energyLoss'),
    figure('Allocated', 'MW, mean', 'allocatedMw'),
    figure('Limit raised', 'MTUs', 'raisedMtus'),
  ];
  const markets: TableColumn<ScenarioRow>[] = [
    SCENARIO,
    figure('Procurement', 'EUR', 'procurementCost'),
    figure('Shortage', 'MW × h', 'shortageMwh', 1),
    figure('Energy price', 'EUR/MWh', 'energyPrice', 2),
    figure('Reserve price', 'EUR/MW/h', 'reservePrice', 2),
    figure('Income, energy', 'EUR', 'congestionIncome'),
    figure('Income, reserves', 'EUR', 'reserveCongestionIncome'),
  ];
  const hasDays = of(days, base).length > 1;
  return {
    id: 'welfare',
    title: 'Welfare',
    headlines: [
      { label: `Gain, ${chosen.scenario}`, value: formatNumber(chosen.gain), unit: 'EUR' },
      { label: 'Its loss of energy surplus', value: formatNumber(chosen.energyLoss), unit: 'EUR' },
      { label: 'Gain, co-optimised', value: formatNumber(best.gain), unit: 'EUR' },
      { label: 'Cost of reserves, no exchange', value: formatNumber(base.procurementCost), unit: 'EUR' },
    ],
    blocks: present<Block>([
      {
        kind: 'chart',
        title: 'Gain over no exchange',
        caption: 'What cheaper reserves save, less what the day-ahead market loses with the capacity.',
        chart: charts.gainByScenarioChart(scenarios.slice(1)),
      },
      {
        kind: 'chart',
        half: hasDays,
        title: 'Gain against the limit',
        caption: 'Where a line flattens or falls, a higher limit no longer pays.',
        chart: charts.gainAgainstLimitChart(scenarios),
      },
      hasDays && {
        kind: 'chart',
        half: true,
        title: 'Gain by day',
        caption: 'The best market-based scenario, and co-optimisation.',
        chart: charts.gainByDayChart(of(days, chosen), of(days, best)),
      },
      tableBlock({ title: 'The parts of the gain' }, gains, scenarios.slice(1)),
      tableBlock(
        {
          title: 'Costs, prices and congestion income',
          caption: 'Reserve prices are weighted by demand, energy prices are plain means.',
        },
        markets,
        scenarios,
      ),
    ]),
  };
}

function reservePrices(simulation: Simulation): Block {
  const shown = Object.values(featured(simulation));
  const byReserve = [...groupBy(simulation.reserves, ({ product, direction }) => `${product} ${direction}`)];
  const columns: TableColumn<(typeof byReserve)[number]>[] = [
    { label: 'Reserve', cell: ([name]) => name },
    ...shown.map((scenario) => ({
      ...{ label: scenario.scenario, unit: 'EUR/MW/h' },
      cell: ([, rows]: (typeof byReserve)[number]) => {
        const demand = sumOf(of(rows, scenario), ({ demandMw }) => demandMw);
        return formatNumber(
          demand > 0 ? sumOf(of(rows, scenario), (row) => row.price * row.demandMw) / demand : null,
          2,
        );
      },
    })),
  ];
  return tableBlock(
    { title: 'Reserve prices', caption: "The zones' mean prices, weighted by their demand." },
    columns,
    byReserve,
  );
}

export function zonesSection(simulation: Simulation): Section {
  const { base, chosen, best } = featured(simulation);
  const before = new Map(of(simulation.zones, base).map((row) => [row.zone, row]));
  const beforeAndAfter = (
    label: string,
    unit: string,
    name: Figures<ZoneRow>,
    decimals: 0 | 2,
  ): TableColumn<ZoneRow> => {
    const { cell } = figure<ZoneRow>(label, unit, name, decimals);
    return { label, unit, cell: (row) => `${cell(before.get(row.zone) ?? row)} → ${cell(row)}` };
  };
  const columns: TableColumn<ZoneRow>[] = [
    { label: 'Zone', cell: ({ zone }) => zone },
    figure('Gain', 'EUR', 'gain'),
    beforeAndAfter('TSO pays', 'EUR', 'tsoPayment', 0),
    beforeAndAfter("Providers' surplus", 'EUR', 'bspSurplus', 0),
    beforeAndAfter('Reserve price', 'EUR/MW/h', 'reservePrice', 2),
    beforeAndAfter('Energy price', 'EUR/MWh', 'energyPrice', 2),
  ];
  const changed = new Set(
    simulation.zones
      .filter((row) => Math.abs(row.reserveGain) + Math.abs(row.energyLoss) >= 0.5)
      .map(({ zone }) => zone),
  );
  const shown = simulation.zones.filter(({ zone }) => changed.size === 0 || changed.has(zone));
  const gains = [chosen, best].map((own): Block => ({
    kind: 'chart',
    half: true,
    title: `Gain by zone, ${own.scenario}`,
    caption: "Each side gets half of a border's congestion income.",
    chart: charts.gainByZoneChart(of(shown, own)),
  }));
  return {
    id: 'zones',
    title: 'Zones',
    headlines: [],
    blocks: [
      ...gains,
      tableBlock(
        {
          title: `From no exchange to ${chosen.scenario}`,
          caption: shown.length < simulation.zones.length ? 'Zones that no scenario affects are left out.' : undefined,
        },
        columns,
        of(shown, chosen),
      ),
      reservePrices(simulation),
    ],
  };
}

export function bordersSection(simulation: Simulation): Section {
  const { chosen, best } = featured(simulation);
  const rows = of(simulation.borders, chosen);
  const both = charts.allocationByBorderCharts(rows, of(simulation.borders, best));
  const columns: TableColumn<BorderRow>[] = [
    { label: 'Border', cell: borderName },
    figure('Allocated', 'MW, mean', 'allocatedMw', 1),
    figure('Allocated', 'MW, highest', 'highestAllocatedMw', 1),
    figure('Energy', 'MW, mean', 'energyMw'),
    figure('Income, energy', 'EUR', 'congestionIncome'),
    figure('Income, reserves', 'EUR', 'reserveCongestionIncome'),
    figure('Change in income', 'EUR', 'incomeGain'),
  ];
  const used = rows.filter((row) => row.allocatedMw + row.energyMw > 0).sort((a, b) => b.allocatedMw - a.allocatedMw);
  const blocks: Block[] = both
    ? [
        {
          kind: 'chart',
          half: true,
          title: 'Allocation by border',
          caption: 'The mean, on the borders that are used most.',
          chart: both.allocation,
        },
        {
          kind: 'chart',
          half: true,
          title: 'Change in congestion income',
          caption: 'Of energy and reserves, against no exchange.',
          chart: both.income,
        },
        tableBlock(
          { title: `Borders in ${chosen.scenario}`, caption: 'In the direction of the capacity.' },
          columns,
          used,
        ),
      ]
    : [{ kind: 'note', title: 'Allocation by border', caption: 'All capacity stays with energy.' }];
  return { id: 'borders', title: 'Borders', headlines: [], blocks };
}
