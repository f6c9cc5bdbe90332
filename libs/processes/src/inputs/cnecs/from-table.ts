import {
  DEFAULT_FRM_SHARE,
  DEFAULT_MIN_RAM_FACTOR,
  defaultLoopFlowLimit,
  isCrossZonal,
  megawattsPerAmpere,
} from '@tieline/capacity';
import type { Network } from '@tieline/grid';
import { didYouMean } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { addedCnecsTable, cellError, cnecsTable } from '@tieline/tables';
import type { Row, Study } from '@tieline/tables';
import type { MtuGrid } from '../grid';
import { contingenciesOf } from './contingencies';
import { currentLimitsOf } from './current-limits';
import type { CurrentLimit } from './current-limits';
import { branchName } from './study-cnec';
import type { StudyCnec } from './study-cnec';

type CnecRow = Row<typeof cnecsTable>;

/** Fmax as given, else from Imax (Core day-ahead methodology, Art. 6(2), Eq. 1), else the grid file's rating. */
function limitOf(row: CnecRow, network: Network, branch: number, replacing: CurrentLimit | undefined) {
  const { from, ratingMva } = network.branches[branch];
  const { nominalKv } = network.nodes[from];
  const u = row.u ?? (nominalKv || null);
  if (row.fmax !== null && !replacing) return { fmax: row.fmax, imax: row.imax, u };
  const imax =
    replacing?.imax ?? row.imax ?? (ratingMva && nominalKv ? ratingMva / megawattsPerAmpere(nominalKv) : null);
  if (imax !== null && u !== null) return { fmax: imax * megawattsPerAmpere(u), imax, u };
  if (imax !== null) throw cellError(row, 'u', `${row.id} needs a voltage: ${network.source} gives none`);
  if (ratingMva === null)
    throw cellError(row, 'imax', `${row.id} needs imax or fmax: ${network.source} gives no rating`);
  return { fmax: ratingMva, imax, u };
}

const awaitsValidation = ({ exceptional, counterparty }: CnecRow) => exceptional || counterparty !== null;

/** Exceptional CNECs and those of technical counterparties join only when validation adds them (Art. 20(6), (6a)). */
function addedIdsOf(study: Study, mtu: Mtu, rows: readonly CnecRow[]): Set<string> {
  const added = study.rows(addedCnecsTable, mtu);
  const candidates = new Set(rows.filter(awaitsValidation).map(({ id }) => id));
  for (const row of added.filter(({ id }) => !candidates.has(id))) {
    throw cellError(row, 'id', `the cnecs table has no exceptional CNEC "${row.id}", and none of a counterparty`);
  }
  return new Set(added.map(({ id }) => id));
}

function checkRole(row: CnecRow, network: Network, branch: number): void {
  if (row.exceptional && isCrossZonal(network, branch)) {
    throw cellError(row, 'exceptional', `${row.id} is cross-zonal, and only an internal element can be exceptional`);
  }
  if (row.counterparty !== null && !network.nodes.some(({ zone }) => zone === row.counterparty)) {
    throw cellError(row, 'counterparty', `no node of the grid lies in "${row.counterparty}"`);
  }
}

export function cnecsFromTable(study: Study, mtu: Mtu, grid: MtuGrid): StudyCnec[] {
  const { network, names } = grid;
  const rows = study.rows(cnecsTable, mtu);
  const contingencies = contingenciesOf(study, mtu, grid);
  const limitFor = currentLimitsOf(study, mtu, names, new Set(rows.map(({ id }) => id)));
  const added = addedIdsOf(study, mtu, rows);
  return rows.map((row) => {
    const { id, at, direction, tso, counterparty, contingency: contName } = row;
    const contingency = contName === null ? undefined : contingencies.get(contName);
    if (contName !== null && !contingency) {
      const reason = `the contingencies table has no "${contName}"${didYouMean(contName, contingencies.keys())}`;
      throw cellError(row, 'contingency', reason);
    }
    const branch = names.branch(row, 'element');
    checkRole(row, network, branch);
    const replacing = limitFor(id, branch);
    const { fmax, imax, u } = limitOf(row, network, branch, replacing);
    const frm = row.frm ?? DEFAULT_FRM_SHARE * fmax;
    if (frm > fmax) throw cellError(row, 'frm', `${frm} MW is more than Fmax, ${fmax.toFixed(1)} MW`);
    const minRamFactor = row.minRamFactor ?? DEFAULT_MIN_RAM_FACTOR;
    const description = {
      tso,
      cneName: row.name ?? branchName(network, branch),
      cneEic: row.eic,
      direction,
      contName,
      contEic: contingency?.eic ?? null,
      fmaxType: replacing?.method ?? row.imaxType ?? (row.mtu === null ? 'fixed' : 'dynamic'),
      imax,
      u,
      minRamFactor,
    };
    const sign = direction === 'direct' ? 1 : -1;
    const mayConstrain = !row.monitoredOnly && (!awaitsValidation(row) || added.has(id));
    return {
      id,
      sourceId: id,
      at,
      branch,
      sign,
      contingency,
      instant: contingency ? row.instant : 'preventive',
      isMnec: row.monitoredOnly,
      awaitsValidation: awaitsValidation(row),
      isInAmperes: !!replacing || row.imax !== null,
      signInEntry: 1,
      statedLoopFlowLimit:
        row.loopFlowLimit ??
        (row.minRamFactor === null || row.monitoredOnly ? null : defaultLoopFlowLimit({ fmax, frm, minRamFactor })),
      fmax,
      frm,
      minRamFactor,
      mayConstrain,
      counterparty,
      justification: row.justification,
      description,
      adjustments: [],
    };
  });
}
