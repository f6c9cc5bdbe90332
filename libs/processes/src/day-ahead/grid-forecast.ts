import { gridForecast } from '@tieline/capacity';
import { findHub } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { gridForecastTable, programmedExchangesTable, referenceNetPositionsTable, tableOf } from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import type { StudyGridCase } from '../inputs/grid-case';
import { tsosOfNodes } from '../inputs/tsos';
import { stamped } from '../process';

/** Core day-ahead methodology, Art. 25(2)(d)(xiii). */
export function forecastTables(study: Study, mtu: Mtu, gridCase: StudyGridCase): Table[] {
  const { region, model, grid } = gridCase;
  const positions = model.zones.map((zone) => {
    const hub = findHub(region, zone);
    return {
      mtu,
      zone,
      regional: hub < 0 ? null : model.positions.regional[hub],
      total: model.positions.total.get(zone) ?? 0,
    };
  });
  return [
    tableOf(gridForecastTable, stamped(mtu, gridForecast(gridCase, model, tsosOfNodes(study, mtu, grid)))),
    tableOf(
      referenceNetPositionsTable,
      positions.filter(({ regional, total }) => regional !== null || total !== 0),
    ),
    tableOf(programmedExchangesTable, stamped(mtu, gridCase.referenceExchanges ?? [])),
  ];
}
