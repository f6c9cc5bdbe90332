import { DEFAULT_FRM_SHARE, DEFAULT_MIN_RAM_FACTOR, megawattsPerAmpere } from '@tieline/capacity';
import type { Cnec } from '@tieline/capacity';
import type { Contingency, Network } from '@tieline/grid';
import { didYouMean, groupBy } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { cellError, cnecsTable, contingenciesTable } from '@tieline/tables';
import type { Row, Study } from '@tieline/tables';
import type { MtuGrid } from './grid';

/** What is published of a CNEC beside its figures (Core day-ahead methodology, Art. 25(2)(d)). */
export interface CnecDescription {
  readonly tso: string | null;
  readonly cneName: string;
  readonly direction: string;
  readonly contName: string | null;
  readonly imax: number | null;
  readonly u: number | null;
  readonly minRamFactor: number;
}

export interface StudyCnec extends Cnec {
  readonly description: CnecDescription;
}

function contingenciesOf(study: Study, mtu: Mtu, { names }: MtuGrid): Map<string, Contingency> {
  const groups = groupBy(study.rows(contingenciesTable, mtu), ({ id }) => id);
  return new Map(
    [...groups].map(([id, rows]) => [id, { id, branches: rows.map((row) => names.branch(row, 'element')) }]),
  );
}

/** Fmax as given, else from Imax (Art. 6(2), Eq. 1), else the grid file's rating. */
function limitOf(row: Row<typeof cnecsTable>, network: Network, branch: number) {
  const { from, ratingMva } = network.branches[branch];
  const { nominalKv } = network.nodes[from];
  const u = row.u ?? (nominalKv || null);
  if (row.fmax !== null) return { fmax: row.fmax, imax: row.imax, u };
  const imax = row.imax ?? (ratingMva && nominalKv ? ratingMva / megawattsPerAmpere(nominalKv) : null);
  if (imax !== null && u !== null) return { fmax: imax * megawattsPerAmpere(u), imax, u };
  if (imax !== null) throw cellError(row, 'u', `${row.id} needs a voltage: ${network.source} gives none`);
  if (ratingMva === null)
    throw cellError(row, 'imax', `${row.id} needs imax or fmax: ${network.source} gives no rating`);
  return { fmax: ratingMva, imax, u };
}

export function branchName({ nodes, branches }: Network, branch: number): string {
  const { name, id, from, to } = branches[branch];
  const [first, second] = [nodes[from], nodes[to]].map((node) => node.name ?? node.id);
  return name ?? `${first} - ${second} (${id})`;
}

export function cnecsOf(study: Study, mtu: Mtu, grid: MtuGrid): StudyCnec[] {
  const contingencies = contingenciesOf(study, mtu, grid);
  return study.rows(cnecsTable, mtu).map((row) => {
    const { id, direction, tso, monitoredOnly, contingency: contName } = row;
    const contingency = contName === null ? undefined : contingencies.get(contName);
    if (contName !== null && !contingency) {
      const reason = `the contingencies table has no "${contName}"${didYouMean(contName, contingencies.keys())}`;
      throw cellError(row, 'contingency', reason);
    }
    const branch = grid.names.branch(row, 'element');
    const { fmax, imax, u } = limitOf(row, grid.network, branch);
    const frm = row.frm ?? DEFAULT_FRM_SHARE * fmax;
    if (frm > fmax) throw cellError(row, 'frm', `${frm} MW is more than Fmax, ${fmax.toFixed(1)} MW`);
    const minRamFactor = row.minRamFactor ?? DEFAULT_MIN_RAM_FACTOR;
    const description = { tso, cneName: branchName(grid.network, branch), direction, contName, imax, u, minRamFactor };
    const sign = direction === 'direct' ? 1 : -1;
    return { id, branch, sign, contingency, fmax, frm, minRamFactor, monitoredOnly, description };
  });
}
