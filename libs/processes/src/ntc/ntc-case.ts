import { megawattsPerAmpere } from '@tieline/capacity';
import type { NtcCase, NtcCnec } from '@tieline/capacity';
import { withOpenBranches } from '@tieline/grid';
import type { Network } from '@tieline/grid';
import { didYouMean, groupBy, InputError, unique } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { agreedActionsTable, cellError, contingenciesTable } from '@tieline/tables';
import type { Row, Study, Table } from '@tieline/tables';
import { acOptionsOf } from '../inputs/ac-options';
import { withGivenActions } from '../inputs/actions/settings';
import { cnecListOf } from '../inputs/cnecs/cnec-list';
import { branchName } from '../inputs/cnecs/study-cnec';
import type { StudyCnec } from '../inputs/cnecs/study-cnec';
import type { MtuGrid } from '../inputs/grid';
import { appliedActionTables } from '../remedial-actions/result-tables';

type ActionRow = Row<typeof agreedActionsTable>;

export interface StudyNtcCase extends NtcCase {
  readonly cnecs: readonly (StudyCnec & NtcCnec)[];
  readonly actionTables: readonly Table[];
}

/** A stated current holds at both ends. A rating in MVA or MW is a current of its own at each end's voltage. */
function limitsOf(cnec: StudyCnec, { nodes, branches, source }: Network): NtcCnec['limitsMva'] {
  const { imax, u } = cnec.description;
  const limitAt = (node: number) => {
    if (!cnec.isInAmperes || imax === null) return cnec.fmax;
    const kv = nodes[node].nominalKv || u;
    if (!kv)
      throw new InputError(`${cnec.id} needs a voltage: ${source} gives none at node ${nodes[node].id}`, cnec.at);
    return imax * megawattsPerAmpere(kv);
  };
  return [limitAt(branches[cnec.branch].from), limitAt(branches[cnec.branch].to)];
}

/** SEE balancing methodology, Art. 13(1)(d). */
function describeAction(rows: readonly ActionRow[], { network, names }: MtuGrid) {
  const [{ id, contingency, tso }] = rows;
  const are = (action: ActionRow['action']) => rows.every((row) => row.action === action);
  const places = rows.map((row) =>
    row.action === 'redispatch' ? row.element : branchName(network, names.branch(row, 'element')),
  );
  return {
    ...{ id, contingency, tso, location: unique(places).join(' + ') },
    tap: rows.find(({ action }) => action === 'tap')?.tap ?? null,
    kind: are('tap') ? ('pst' as const) : are('redispatch') ? ('redispatch' as const) : ('topological' as const),
  };
}

export function ntcCaseOf(study: Study, mtu: Mtu, grid: MtuGrid): StudyNtcCase {
  const listed = cnecListOf(study, mtu, grid).filter(({ mayConstrain }) => mayConstrain);
  const actions = study.rows(agreedActionsTable, mtu);
  const known = [...study.rows(contingenciesTable, mtu), ...listed.flatMap((cnec) => cnec.contingency ?? [])].map(
    ({ id }) => id,
  );
  const byStage = groupBy(actions, ({ contingency }) => contingency);
  const after = (network: Network, rows: readonly ActionRow[] = []) =>
    withOpenBranches(withGivenActions(network, rows, grid.names), grid.outages);
  const network = after(grid.network, byStage.get(null));
  const curativeNetworks = new Map<string, Network>();
  for (const [id, rows] of byStage) {
    if (id === null) continue;
    if (!known.includes(id))
      throw cellError(rows[0], 'contingency', `there is no contingency "${id}"${didYouMean(id, known)}`);
    curativeNetworks.set(id, after(network, rows));
  }
  const applied = [...groupBy(actions, ({ id, contingency }) => `${id}\n${contingency}`).values()];
  return {
    network,
    curativeNetworks,
    options: acOptionsOf(study, network),
    cnecs: listed.map((cnec) => ({ ...cnec, limitsMva: limitsOf(cnec, network) })),
    actionTables: appliedActionTables(
      mtu,
      applied.map((rows) => describeAction(rows, grid)),
      listed,
    ),
  };
}
