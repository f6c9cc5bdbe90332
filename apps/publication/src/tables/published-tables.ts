import { TIMEFRAMES } from '@tieline/platform';
import * as tables from '@tieline/tables';
import type { TableDefinition } from '@tieline/tables';
import { CAPACITY_PARTS } from '../edition';
import type { Source } from '../shelf';

export interface PublishedTable extends Source {
  /** The GraphQL type of a row. */
  readonly rowName: string;
  readonly definition: TableDefinition;
  readonly description: string;
  /** What asks for it. Null where it is published to explain the rest. */
  readonly article: string | null;
  readonly hasMtu: boolean;
}

type Origin = Omit<Source, 'field'> & { readonly note?: string; readonly hasMtu?: boolean };
type Line = readonly [field: string, rowName: string, definition: TableDefinition, article?: string];

function from({ note, hasMtu = true, ...source }: Origin, ...lines: Line[]): PublishedTable[] {
  return lines.map(([field, rowName, definition, article = null]) => ({
    ...{ ...source, field, rowName, definition, article, hasMtu },
    description: [definition.meaning, note].filter(Boolean).join(' '),
  }));
}

const core = (paragraph: string) => `Core day-ahead 25(2)${paragraph}`;
const balancing = (paragraph: string) => `Core balancing 12(2)${paragraph}`;
const see = (paragraph: string) => `SEE balancing 13(1)${paragraph}`;
const hczca = (paragraph: string) => `HCZCA 26${paragraph}`;
const INTRADAY = 'Core intraday 21';

const ofDayAhead = (...parts: Source['parts']): Origin => ({ timeframes: ['day-ahead'], parts });
const FLOW_BASED = { approach: 'flow-based' } as const;
const DAY_AHEAD: Origin = { ...ofDayAhead('day-ahead'), ...FLOW_BASED };
const SEE_TIMEFRAMES = ['process-1', 'process-2', 'update'] as const;

/** All that is public. A table that is not listed, such as `bidResults` with its bid ids, cannot be reached. */
export const PUBLISHED_TABLES: readonly PublishedTable[] = [
  ...from(
    { ...ofDayAhead('pre-final'), ...FLOW_BASED },
    ['domainBeforeNominations', 'ConstraintBeforeNominations', tables.constraintsBeforeNominationsTable, core('(a)')],
    ['ltaDomainBeforeNominations', 'LtaLimitBeforeNominations', tables.ltaDomainBeforeNominationsTable, core('(a)')],
  ),
  ...from(
    { ...DAY_AHEAD, note: 'As calculated day-ahead, before any capacity is allocated to balancing.' },
    ['domain', 'Constraint', tables.constraintsTable, core('(c), (d)(iv) to (viii), (x)')],
    ['ltaDomain', 'LtaLimit', tables.ltaDomainTable, core('(c)')],
    ['netPositionLimits', 'NetPositionLimit', tables.netPositionLimitsTable, core('(d)(i)')],
    ['maxExchanges', 'MaxExchange', tables.maxExchangesTable, core('(d)(ii)')],
  ),
  ...from(
    DAY_AHEAD,
    ['longTermAllocations', 'LongTermAllocation', tables.longTermAllocationsTable],
    ['longTermNominations', 'LongTermNomination', tables.ltnTable, core('(b)')],
    ['externalConstraints', 'ExternalConstraint', tables.appliedExternalConstraintsTable, core('(d)(iv), (viii)')],
    ['referenceNetPositions', 'ReferenceNetPosition', tables.referenceNetPositionsTable, core('(d)(xiii)')],
    ['referenceProgramme', 'ProgrammedExchange', tables.programmedExchangesTable, core('(d)(xiii)')],
  ),
  ...from({ ...DAY_AHEAD, hasMtu: false }, ['staticGridModel', 'GridBranch', tables.staticGridModelTable, core('(f)')]),
  ...from(
    { timeframes: TIMEFRAMES, parts: CAPACITY_PARTS },
    ['atcs', 'Atc', tables.atcTable, core('(d)(iii)')],
    ['calculationStatus', 'CalculationStatus', tables.statusTable, `${core('(d)(ix)')}; ${balancing('(a)(ii)')}`],
  ),
  ...from({ timeframes: ['day-ahead', 'intraday', 'balancing'], parts: CAPACITY_PARTS, ...FLOW_BASED }, [
    'limitingConstraints',
    'LimitingConstraint',
    tables.limitingConstraintsTable,
  ]),
  ...from({ timeframes: ['day-ahead', 'intraday'], parts: CAPACITY_PARTS, ...FLOW_BASED }, [
    'validationReductions',
    'ValidationReduction',
    tables.validationReductionsTable,
    core('(d)(xi)'),
  ]),
  ...from(
    { timeframes: ['day-ahead', 'intraday', ...SEE_TIMEFRAMES], parts: CAPACITY_PARTS },
    ['remedialActions', 'RemedialAction', tables.remedialActionsTable, `${core('(d)(xii)')}; ${see('(d)')}`],
    ['curativeCnecs', 'CurativeCnec', tables.curativeCnecsTable, `${core('(d)(xii)')}; ${see('(d)')}`],
  ),
  ...from({ timeframes: ['day-ahead', ...SEE_TIMEFRAMES], parts: CAPACITY_PARTS }, [
    'gridForecast',
    'GridForecast',
    tables.gridForecastTable,
    `${core('(d)(xiii)')}; ${see('(i)')}`,
  ]),
  ...from({ timeframes: TIMEFRAMES, parts: ['intraday', 'balancing', 'ntc'] }, [
    'alreadyAllocated',
    'AlreadyAllocated',
    tables.alreadyAllocatedTable,
  ]),
  ...from({ timeframes: ['day-ahead', 'balancing', ...SEE_TIMEFRAMES], parts: ['balancing', 'ntc'] }, [
    'borderReductions',
    'BorderReduction',
    tables.borderReductionsTable,
    balancing('(b)'),
  ]),
  ...from(
    { timeframes: ['intraday'], parts: ['intraday'], ...FLOW_BASED, note: 'As calculated for the intraday market.' },
    ['intradayDomain', 'Constraint', tables.constraintsTable, INTRADAY],
    ['intradayAtcs', 'Atc', tables.atcTable, INTRADAY],
  ),
  ...from(
    { timeframes: ['balancing'], parts: ['balancing'], ...FLOW_BASED, note: 'As updated for the balancing platforms.' },
    ['balancingDomain', 'Constraint', tables.constraintsTable, balancing('(c)')],
    ['balancingAtcs', 'Atc', tables.atcTable, balancing('(a)')],
    ['balancingNtcs', 'Ntc', tables.ntcTable, balancing('(a)')],
  ),
  ...from(
    { timeframes: ['day-ahead', ...SEE_TIMEFRAMES], parts: ['ntc'], approach: 'ntc' },
    ['calculatedNtcs', 'CalculatedNtc', tables.calculatedNtcTable, see('(a)')],
    ['ntcs', 'Ntc', tables.ntcTable, see('(b)')],
    ['reliabilityMargins', 'ReliabilityMargin', tables.reliabilityMarginsTable, see('(c)')],
    ['ttcs', 'Ttc', tables.ttcTable, see('(e)')],
    ['corridorCnecs', 'CorridorCnec', tables.sensitivitiesTable, see('(f) to (h)')],
    ['outsideExchanges', 'OutsideExchange', tables.outsideExchangesTable, see('(i)')],
  ),
  ...from(
    ofDayAhead('allocate'),
    ['procuredBids', 'ProcuredBid', tables.procuredBidsTable, hczca('(1)')],
    ['allocations', 'Allocation', tables.allocationsTable, hczca('(2)(b), (c)')],
    ['limitUse', 'LimitUse', tables.limitUseTable, hczca('(2)(c)')],
    ['marketValues', 'MarketValue', tables.marketValuesTable, hczca('(2)(d)')],
    ['raisedLimits', 'RaisedLimit', tables.limitNoticesTable],
    ['platformCapacities', 'PlatformCapacity', tables.platformCapacitiesTable],
    ['reserveExchanges', 'ReserveExchange', tables.exchangesTable],
    ['reservePrices', 'ReservePrice', tables.reservePricesTable],
    ['shortages', 'Shortage', tables.shortagesTable],
  ),
  ...from({ ...ofDayAhead('allocate'), note: 'As the allocation found them.' }, [
    'allocationSummary',
    'Summary',
    tables.summaryTable,
  ]),
  ...from(
    { ...ofDayAhead('allocate'), ...FLOW_BASED, note: 'As left for energy once capacity is allocated to balancing.' },
    ['domainAfterAllocation', 'Constraint', tables.constraintsTable],
  ),
  ...from(
    { ...ofDayAhead('allocate'), approach: 'ntc', note: 'As left for energy once capacity is allocated to balancing.' },
    ['ntcsAfterAllocation', 'Ntc', tables.ntcTable],
  ),
  ...from(
    { ...ofDayAhead('couple'), note: 'From the day-ahead coupling, on the capacity left for energy.' },
    ['prices', 'Price', tables.pricesTable],
    ['scheduledExchanges', 'ScheduledExchange', tables.scheduledExchangesTable],
    ['shadowPrices', 'ShadowPrice', tables.shadowPricesTable, core('(e)')],
    ['marketFlows', 'MarketFlow', tables.marketFlowsTable, core('(g)')],
    ['couplingSummary', 'Summary', tables.summaryTable],
  ),
  ...from(
    ofDayAhead('validate-forecast'),
    ['capacityValues', 'CapacityValue', tables.capacityValuesTable, hczca('(2)(d)')],
    ['forecastErrors', 'ForecastError', tables.forecastErrorsTable, hczca('(4)(b), (7)')],
  ),
  ...from({ ...ofDayAhead('settle'), note: 'Under the last day of the settled period.' }, [
    'capacityUse',
    'CapacityUse',
    tables.releasesTable,
    hczca('(4)(a)'),
  ]),
  ...from(
    { ...ofDayAhead('settle'), hasMtu: false, note: 'Under the last day of the settled period.' },
    ['realisedBenefits', 'RealisedBenefit', tables.realisedBenefitsTable, hczca('(4)(b)')],
    ['realisedWelfare', 'RealisedWelfare', tables.realisedWelfareTable, hczca('(4)(b)')],
  ),
];
