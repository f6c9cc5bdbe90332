import { unique } from '@tieline/market';
import { findTable, rowsOf, simulationDaysTable, simulationScenariosTable } from '@tieline/tables';
import type { Table, TableDefinition } from '@tieline/tables';
import { counted, figure, textTable } from './text-table';

/** `drawn` says which inputs are synthetic. */
export function simulationSummary(tables: readonly Table[], drawn: readonly string[]): string {
  const rows = <D extends TableDefinition>(definition: D) => {
    const table = findTable(tables, definition);
    return table ? rowsOf(table) : [];
  };
  const scenarios = rows(simulationScenariosTable);
  const days = unique(rows(simulationDaysTable).map(({ day }) => day));
  const [{ mtus, synthetic }] = scenarios;
  const isShort = scenarios.some(({ shortageMwh }) => shortageMwh > 0);
  const lines = [
    ...textTable(
      [
        'EUR against no exchange',
        'gain',
        'procurement saved',
        ...(isShort ? ['shortage saved'] : []),
        'energy lost',
        'mean MW',
      ],
      scenarios
        .slice(1)
        .map(({ scenario, gain, procurementSaving, shortageSaving, energyLoss, allocatedMw }) => [
          scenario,
          ...[gain, procurementSaving, ...(isShort ? [shortageSaving] : []), energyLoss, allocatedMw].map((value) =>
            figure(value),
          ),
        ]),
    ),
    `Without exchange, reserves cost ${figure(scenarios[0].procurementCost)} EUR.`,
    ...(isShort ? ['Some demand for reserves is not met, and is valued at the maximum price.'] : []),
    ...(scenarios.some(({ forecast }) => forecast === 'perfect')
      ? ['The forecast is perfect, which flatters the market-based process: the study has one table of energy bids.']
      : []),
    ...drawn,
  ];
  const period = unique([days[0], days[days.length - 1]]).join(' to ');
  const head = `simulate, ${counted(mtus, 'MTU')}, ${period}${synthetic ? ', on synthetic data' : ''}`;
  return `${[head, ...lines.map((line) => line && `  ${line}`)].join('\n')}\n`;
}
