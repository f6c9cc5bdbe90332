import { unique } from '@tieline/market';
import { simulationDaysTable, simulationScenariosTable } from '@tieline/tables';
import type { Table } from '@tieline/tables';
import { rowsIn } from './rows';
import { counted, figure, paragraph, textTable } from './text-table';

/** `drawn` says which inputs are synthetic. */
export function simulationSummary(tables: readonly Table[], drawn: readonly string[]): string {
  const rows = rowsIn(tables);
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
  return paragraph(head, lines);
}
