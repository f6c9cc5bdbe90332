import { exportsOf, gridStatesOf, TtcSearch } from '@tieline/capacity';
import type { Exchange } from '@tieline/capacity';
import { AcModel } from '@tieline/grid';
import type { AcSolution, Network } from '@tieline/grid';
import { findHub, InputError, sumOf, TTC_DIRECTIONS, unique } from '@tieline/market';
import type { Mtu, Region } from '@tieline/market';
import {
  gridForecastTable,
  outsideExchangesTable,
  sensitivitiesTable,
  tableOf,
  ttcTable,
  zonesTable,
} from '@tieline/tables';
import type { NewRow, Study, Table } from '@tieline/tables';
import type { MtuGrid } from '../inputs/grid';
import { referenceExchangesOf } from '../inputs/reference-exchanges';
import { notConverged } from '../not-converged';
import { stamped } from '../process';
import { corridorsOn } from './corridors';
import type { NtcRegion, SplitBorder } from './corridors';
import { ntcCaseOf } from './ntc-case';
import type { CnecsInGrid } from '../published-inputs';

export interface TtcCalculation {
  readonly ttcs: readonly NewRow<typeof ttcTable>[];
  readonly inGrid: CnecsInGrid;
  readonly tables: readonly Table[];
}

function netExport(exchanges: readonly Exchange[], zone: string, neighbour: string | null): number {
  return sumOf(exchanges, ({ from, to, mw }) =>
    from === zone && to === neighbour ? mw : from === neighbour && to === zone ? -mw : 0,
  );
}

/** SEE balancing methodology, Art. 13(1)(i). */
function forecastTables(
  mtu: Mtu,
  region: Region,
  network: Network,
  base: AcSolution,
  programme?: readonly Exchange[],
): Table[] {
  const forecasts = region.hubs.map(({ code: zone }) => {
    const nodes = network.nodes.filter((node, place) => node.zone === zone && !Number.isNaN(base.vPu[place]));
    const exports = [...exportsOf(network, base, zone)];
    const isInside = (neighbour: string | null) => neighbour !== null && findHub(region, neighbour) >= 0;
    const forecast = {
      zone,
      verticalLoad: sumOf(nodes, ({ loadMw }) => loadMw),
      production: sumOf(nodes, ({ generationMw }) => generationMw),
      netPosition: sumOf(exports, ([neighbour, mw]) => (isInside(neighbour) ? mw : 0)),
    };
    const outside = exports.flatMap(([to, mw]) =>
      to === null || isInside(to) ? [] : [{ from: zone, to, mw: programme ? netExport(programme, zone, to) : mw }],
    );
    return { forecast, outside };
  });
  return [
    tableOf(
      gridForecastTable,
      stamped(
        mtu,
        forecasts.map(({ forecast }) => forecast),
      ),
    ),
    tableOf(
      outsideExchangesTable,
      stamped(
        mtu,
        forecasts.flatMap(({ outside }) => outside),
      ),
    ),
  ];
}

/** The TTCs of one MTU (Art. 9(4)): all of them, or only those that some borders need. */
export function calculateTtcs(
  study: Study,
  mtu: Mtu,
  grid: MtuGrid,
  ntcRegion: NtcRegion,
  only?: readonly SplitBorder[],
): TtcCalculation {
  const ntcCase = ntcCaseOf(study, mtu, grid);
  const { network, options, cnecs } = ntcCase;
  const corridors = corridorsOn(study, mtu, { ...grid, network }, ntcRegion);
  const zones = unique([...network.nodes, ...study.rows(zonesTable, mtu)].flatMap(({ zone }) => zone ?? []));
  const programme = referenceExchangesOf(study, mtu, zones);
  const model = new AcModel(network, options);
  const base = model.solve();
  if (!base.converged) throw notConverged(network, base);
  for (const { zone, up } of corridors.flatMap((corridor) => [corridor, ...corridor.neighbours])) {
    if ([...up.gsk.keys()].some((node) => !Number.isNaN(base.vPu[node]))) continue;
    throw new InputError(`no node of the GSK of ${zone} is connected to a slack node`, { file: network.source });
  }
  const states = gridStatesOf(ntcCase, model, base);
  const descriptions = new Map(cnecs.map(({ id, description }) => [id, description]));

  const results = corridors.flatMap((corridor) => {
    const { name, zone, neighbours } = corridor;
    const directions = TTC_DIRECTIONS.filter(
      (own) => only?.some((border) => border.corridor === name && border.direction === own) ?? true,
    );
    if (directions.length === 0) return [];
    const flows = exportsOf(network, base, zone);
    const stated = programme?.some(
      ({ from, to }) => neighbours.some((other) => [from, to].includes(other.zone)) && [from, to].includes(zone),
    );
    const baseExport = sumOf(neighbours, (other) =>
      programme && stated ? netExport(programme, zone, other.zone) : (flows.get(other.zone) ?? 0),
    );
    const search = new TtcSearch(corridor, states, network);
    const ttcs = directions.map((direction) => {
      const { shift, ...cause } = search.largestShift(direction);
      const baseExchange = direction === 'export' ? baseExport : 0 - baseExport;
      if (shift === null) study.warn(`in ${mtu} no ${direction} shift of ${name} is secure, so its NTC is zero`);
      return {
        mtu,
        corridor: name,
        direction,
        mw: shift === null ? null : baseExchange + shift,
        baseExchange,
        ...cause,
      };
    });
    const sensitivities = search.sensitivities.map(({ cnec: { id }, sensitivity, isMonitored }) => ({
      ...{ mtu, corridor: name, id, sensitivityPercent: sensitivity, monitored: isMonitored, cneName: id },
      ...descriptions.get(id),
    }));
    return [{ ttcs, sensitivities }];
  });
  const ttcs = results.flatMap((result) => result.ttcs);
  const tables = [
    tableOf(
      sensitivitiesTable,
      results.flatMap(({ sensitivities }) => sensitivities),
    ),
    ...ntcCase.actionTables,
    ...forecastTables(mtu, ntcRegion.region, network, base, programme),
  ];
  return { ttcs, inGrid: { network, cnecs }, tables };
}
