// What the services need beside the processes themselves.
export { referenceFaults } from './check/faults';
export { ownersOf } from './check/owners';
export type { Owner, Owners } from './check/owners';
export { intoBalancing, intoIntraday, knowsAllocated } from './hand-over';
export { areaCodesOf, cracsOf, glsksOf, hubConfigurationOf, referenceProgrammesOf } from './inputs/documents';
export { hasGrid, readGrid } from './inputs/grid';
export { checkReason, LAWFUL_REASONS } from './inputs/validation';

export { HISTORY_DAYS } from './forecast/history';
export { valueCurvesOf } from './market/value-curves';
export type { CurveRequest, MtuValueCurves } from './market/value-curves';
