import { costsByCurtailment, cutInProportion, followUpCosts } from '@tieline/allocation';
import { compareText, PRODUCTS, sumOf, UNDATED } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import type { Solver } from '@tieline/numerics';
import * as tables from '@tieline/tables';
import type { Row, Study, Table } from '@tieline/tables';
import { borderOfRow } from '../inputs/border-rows';
import { stamped } from '../process';
import type { Process } from '../process';
import { BID_TABLES, withBidsOfProcess } from './allocate';
import { MARKET_CAPACITY_TABLES } from './market-capacity';
import { allocationMade, marketsOf } from './markets';
import { eachSegment, searchColumns, segmentsOf } from './segments';
import type { Segment } from './segments';

const { allocationsTable, cellError, curtailmentsTable, scheduledExchangesTable, tableOf } = tables;

type Curtailment = Row<typeof curtailmentsTable>;
type CurtailedMtu = ReturnType<typeof curtailedMtu>;

function cutOf(study: Study, mtu: Mtu, request: Curtailment) {
  const { from, to, mw } = request;
  const when = mtu === UNDATED ? '' : ` in ${mtu}`;
  const schedules = study.rows(scheduledExchangesTable, mtu);
  // Else balancing would bear the whole cut.
  if (schedules.length === 0) throw cellError(request, 'mw', `there are no scheduled exchanges${when}`);
  const held = [
    ...schedules.map((row) => ({ ...row, product: 'energy' })),
    ...study.rows(allocationsTable, mtu),
  ].filter((row) => row.from === from && row.to === to);
  const before = (['energy', ...PRODUCTS] as const)
    .map((use) => ({ from, to, use, beforeMw: sumOf(held, (row) => (row.product === use ? row.mw : 0)) }))
    .filter(({ beforeMw }) => beforeMw > 0);
  const uses = cutInProportion(before, mw);
  if (!uses) {
    const total = Number(sumOf(held, (row) => row.mw).toFixed(6));
    throw cellError(
      request,
      'mw',
      `${mw} MW is above the ${total} MW scheduled and allocated on ${from}->${to}${when}`,
    );
  }
  return { request, uses, balancingCutMw: sumOf(uses, ({ use, cutMw }) => (use === 'energy' ? 0 : cutMw)) };
}

function curtailedMtu(study: Study, mtu: Mtu) {
  const cuts = study
    .rows(curtailmentsTable, mtu)
    .toSorted((a, b) => compareText(a.from, b.from) || compareText(a.to, b.to))
    .map((request) => cutOf(study, mtu, request));
  const uses = cuts.flatMap((cut) => cut.uses);
  const left = <Own extends { from: string; to: string; mw: number }>(row: Own, use: string) => ({
    ...row,
    mtu,
    mw: uses.find((own) => own.from === row.from && own.to === row.to && own.use === use)?.afterMw ?? row.mw,
  });
  return {
    ...{ mtu, cuts, uses },
    schedules: study.rows(scheduledExchangesTable, mtu).map((row) => left(row, 'energy')),
    allocations: study.rows(allocationsTable, mtu).map((row) => left(row, row.product)),
  };
}

function followUpsOf(study: Study, segment: Segment, mtus: readonly CurtailedMtu[], solver: Solver) {
  const markets = marketsOf(study, segment).map(({ mtu, market, missing }, at) => {
    const { allocations, cuts } = mtus[at];
    if (missing && allocations.length > 0) throw missing;
    const { region } = market.capacity;
    if (!missing) for (const { request } of cuts) borderOfRow(region, request);
    const original = allocationMade(study, mtu, region);
    const curtailed = allocationMade(study.with([tableOf(allocationsTable, allocations)]), mtu, region);
    return { market, original, curtailed };
  });
  const followUps = followUpCosts(markets, study.settings.allocation, solver, segment.search);
  searchColumns(study, segment, followUps[0].search); // Warns of a search that is cut short.
  return followUps;
}

/** HCZCA methodology, Art. 22(4) and (5). */
function bearerOf({ costSharing, tso }: Curtailment) {
  return costSharing
    ? { borneBy: 'regional-cost-sharing' as const, tso: null }
    : { borneBy: 'requesting-tso' as const, tso };
}

function curtailSegment(study: Study, segment: Segment, solver: Solver): Table[] {
  const mtus = segment.mtus.map((mtu) => curtailedMtu(study, mtu));
  const followUps = mtus.some(({ cuts }) => cuts.length > 0) ? followUpsOf(study, segment, mtus, solver) : [];
  const costs = costsByCurtailment(followUps.map(({ followUpCost }, at) => ({ cost: followUpCost, ...mtus[at] })));
  return mtus.flatMap(({ mtu, cuts, uses, schedules, allocations }, at) => {
    const followUp = followUps.slice(at, at + 1).filter(({ followUpCost }) => cuts.length > 0 || followUpCost > 0);
    const replacements = followUp.flatMap((own) => own.replacements);
    const borne = cuts.map((cut) => {
      const { request, balancingCutMw } = cut;
      return { ...request, mtu, balancingCutMw, cost: costs.get(cut) ?? 0, ...bearerOf(request) };
    });
    return [
      tableOf(scheduledExchangesTable, schedules),
      tableOf(allocationsTable, allocations),
      tableOf(tables.curtailedUsesTable, stamped(mtu, uses)),
      tableOf(tables.replacementBidsTable, stamped(mtu, replacements)),
      tableOf(tables.followUpCostsTable, stamped(mtu, followUp)),
      tableOf(tables.firmnessCostsTable, borne),
    ];
  });
}

/** Cuts firm capacity in an emergency, and says what that costs whom (HCZCA methodology, Art. 22(2) to (5)). */
export const curtail: Process = async (given, progress) => {
  const solver = await loadSolver();
  const study = withBidsOfProcess(given);
  const firm = [curtailmentsTable, allocationsTable, scheduledExchangesTable];
  for (const definition of firm) study.require(definition);
  const mtus = study.mtus([...firm, ...BID_TABLES, tables.reserveDemandTable, ...MARKET_CAPACITY_TABLES]);
  return eachSegment('curtail', segmentsOf(study, mtus, BID_TABLES), [progress, mtus.length], (segment) =>
    curtailSegment(study, segment, solver),
  );
};
