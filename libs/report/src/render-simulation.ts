import { sumOf, UNDATED, unique } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Study, Table, TableDefinition } from '@tieline/tables';
import { countOf, formatNumber } from './format';
import { renderPage } from './page/page';
import { Results } from './results';
import { present } from './sections/section';
import type { Section } from './sections/section';
import { bordersSection, welfareSection, zonesSection } from './sections/simulation';
import type { Simulation } from './sections/simulation';
import { warningsSection } from './sections/warnings';

const isPerfect = ({ scenarios }: Simulation) => scenarios.some(({ forecast }) => forecast === 'perfect');

function methodSection(study: Study, simulation: Simulation, drawn: readonly string[]): Section {
  const cutShort = simulation.scenarios.filter(({ searchFinished }) => !searchFinished);
  const items = present([
    ...drawn,
    'Every scenario is valued on the same actual energy bids.',
    isPerfect(simulation)
      ? 'The forecast is perfect, since the study has one table of energy bids. That flatters the market-based process.'
      : 'A market-based scenario allocates on the forecast. The day-ahead market then clears without that capacity.',
    'A market-based limit rises only where demand for reserves needs it. Co-optimisation has no limit.',
    `Unmet demand for reserves costs the maximum price, ${formatNumber(study.settings.allocation.maxPrice)} EUR/MW/h. A mark-up steers the allocation, and is no cost.`,
    'A unit with linked bids never sells the same MW as energy and as reserve, in any scenario. Bids are the same in all.',
    'On a flow-based domain every scenario keeps to its rows, without the hull with the LTA domain.',
    cutShort.length > 0 &&
      `The search was cut short in ${countOf(cutShort.length, 'scenario')}. The searches may lack ${formatNumber(sumOf(cutShort, ({ gapEur }) => gapEur))} EUR in all.`,
  ]);
  return { id: 'method', title: 'Method', headlines: [], blocks: [{ kind: 'note', title: 'What is assumed', items }] };
}

/** The report on a simulation. `drawn` says which inputs are synthetic. */
export function renderSimulation(study: Study, results: readonly Table[], drawn: readonly string[] = []): string {
  const rows = <D extends TableDefinition>(definition: D) => {
    const table = tables.findTable(results, definition);
    return table ? tables.rowsOf(table) : [];
  };
  const simulation: Simulation = {
    scenarios: rows(tables.simulationScenariosTable),
    days: rows(tables.simulationDaysTable),
    zones: rows(tables.simulationZonesTable),
    borders: rows(tables.simulationBordersTable),
    reserves: rows(tables.simulationReservesTable),
  };
  const { title, synthetic, mtuMinutes } = study.settings;
  const days = unique(simulation.days.map(({ day }) => day));
  const period = days.length > 1 ? `Delivery days ${days[0]} to ${days[days.length - 1]}` : `Delivery day ${days[0]}`;
  return renderPage({
    title: 'The worth of exchanging reserves',
    synthetic,
    facts: present([
      title,
      days[0] === UNDATED ? 'Undated study' : period,
      `${countOf(simulation.scenarios[0].mtus, 'MTU')} of ${mtuMinutes} minutes`,
      isPerfect(simulation) && 'Perfect forecast',
    ]),
    steps: ['simulate'],
    sections: [
      ...[welfareSection, zonesSection, bordersSection].map((build) => build(simulation)),
      methodSection(study, simulation, drawn),
      warningsSection(new Results(study, [])),
    ],
  });
}
