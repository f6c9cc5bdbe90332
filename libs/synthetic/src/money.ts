import { CORE_TSOS, SEE_TSOS } from '@tieline/market';
import {
  activationsTable,
  costsTable,
  findTable,
  ltaTable,
  rowsOf,
  splittingFactorsTable,
  tableOf,
  tsosTable,
} from '@tieline/tables';
import type { Table } from '@tieline/tables';
import type { Period } from './periods';
import { randomStream } from './random';
import type { RegionStudy } from './region-study';
import { ZONES } from './zones';
import type { MarketZone } from './zones';

const GWH_PER_MW_YEAR = 8.76;
/** Luxembourg's TSO, in Germany's zone. */
const CREOS = { name: 'Creos', country: 'LU', consumption: 6000 };

/** The default TSOs under their own names and codes, since this table replaces them in every step. */
function tsos(zones: readonly MarketZone[]): Table {
  const known = [...new Map([...SEE_TSOS, ...CORE_TSOS].map((tso) => [tso.name, tso])).values()];
  const rows = zones.flatMap((zone) => {
    const own = known.filter((tso) => tso.zone === zone);
    const large = own.filter(({ name }) => name !== CREOS.name).length;
    const consumption = Math.round((GWH_PER_MW_YEAR * ZONES[zone].load) / large);
    return own.map(({ name, eic }) => ({
      ...(name === CREOS.name ? CREOS : { country: zone, consumption }),
      ...{ tso: name, zone, eic: eic ?? null },
    }));
  });
  return tableOf(tsosTable, rows);
}

/** What `settle` and `share-costs` need beside the markets' inputs. */
export function moneyTables(
  { marketZones, tables }: ReturnType<RegionStudy>,
  periods: readonly Period[],
  seed: number,
): Table[] {
  const random = randomStream(seed, 'money');
  const [lta, factors] = [findTable(tables, ltaTable), findTable(tables, splittingFactorsTable)];
  const named = [...(lta ? rowsOf(lta) : []), ...(factors ? rowsOf(factors) : [])];
  const borders = [...new Map(named.map(({ from, to }) => [`${from} ${to}`, { from, to }])).values()];
  const activations = periods.flatMap(({ mtu }) =>
    borders.flatMap((border) =>
      (['aFRR', 'mFRR'] as const).map((product) => ({
        mtu,
        ...border,
        product,
        mw: Math.max(0, Math.round(random(-30, 50))),
      })),
    ),
  );
  const costs = ['Optimisation software', 'Joint studies', 'Governance'].map((item) => ({
    item,
    eur: Math.round(random(1e7, 1e8)) / 100,
  }));
  return [tsos(marketZones), tableOf(costsTable, costs), tableOf(activationsTable, activations)];
}
