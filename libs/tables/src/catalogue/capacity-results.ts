import { AUDIT_CHECKS } from '@tieline/market';
import { choice, defineTable, flag, optional, quantity, text, zone } from '../definition';
import { borderTable, megawatts, orientedBorder, signedMegawatts, validationReason } from './columns';

const flow = (meaning: string, ...aliases: string[]) => optional(quantity('MW', meaning, { aliases }));

export const constraintsTable = defineTable({
  name: 'constraints',
  aliases: ['domain'],
  meaning: "A flow-based domain, in JAO's names: each row demands `sum of ptdf * net position <= ram`.",
  columns: {
    id: text('The name of the row.'),
    tso: optional(text('The TSO that defines it.')),
    cneName: optional(text('The network element, or the external constraint.', { aliases: ['cnecName'] })),
    cneEic: optional(text("The element's EIC code.", { aliases: ['cnecEic'] })),
    direction: optional(text("`direct` or `opposite` to the element's own direction.")),
    contName: optional(text('The contingency.')),
    contEic: optional(text('The EIC codes of what trips.', { aliases: ['branchEic'] })),
    fmaxType: optional(text('How the limit is set: `fixed`, `seasonal` or `dynamic`.')),
    cnec: optional(flag('False if the row is listed and does not constrain. Empty counts as true.')),
    presolved: optional(flag('True if the domain would be larger without the row.')),
    imax: optional(quantity('A', 'Maximum admissible current.')),
    u: optional(quantity('kV', 'Reference voltage.')),
    fmax: flow('Maximum admissible flow.'),
    frm: flow('Flow reliability margin.'),
    minRamFactor: optional(quantity('%', 'Share of Fmax that must be offered for trade.')),
    maxZ2zPtdf: optional(quantity(undefined, 'Maximum zone-to-zone PTDF.')),
    frefInit: flow('Flow in the grid model, before remedial actions.'),
    fnrao: flow('Flow that remedial actions take off.'),
    fref: flow('Reference flow.'),
    fcore: flow('Flow without exchanges inside the region.', 'f0core'),
    fall: flow('Flow without any exchange.', 'f0all'),
    fuaf: flow('Flow from exchanges outside the region.'),
    amr: flow('Adjustment for minimum RAM.'),
    ltaMargin: flow('Margin for LTA inclusion.'),
    cva: flow('Coordinated validation adjustment.'),
    iva: flow('Individual validation adjustment.'),
    fav: flow('Final adjustment value, in intraday.'),
    fltn: flow('Flow from long-term nominations.'),
    ftotalLtn: flow("`fcore` and `fltn` together, in JAO's files."),
    fallocated: flow('Flow from already allocated capacity, taken off `ram` in intraday and balancing.'),
    reserved: flow('Margin reserved for balancing, already taken off `ram`.'),
    ram: signedMegawatts('Remaining available margin.'),
  },
  key: ['id'],
  hasPtdf: true,
});

export const ltaDomainTable = borderTable(
  'ltaDomain',
  'The LTA domain after nominations: what is left of `lta` once `ltn` is netted.',
  megawatts('The largest exchange.'),
);

export const statusTable = defineTable({
  name: 'status',
  meaning: "How each MTU's capacities came about.",
  columns: {
    method: choice(
      ['calculated', 'initial', 'spanning', 'default', 'backup', 'fallback'],
      'The calculation, or one of its fallbacks.',
    ),
    detail: optional(text('Why the MTU fell back.')),
  },
  key: [],
});

export const netPositionLimitsTable = defineTable({
  name: 'netPositionLimits',
  meaning: 'The lowest and highest net position that the domain allows. Empty where it sets no bound.',
  columns: {
    zone: zone('The zone or hub.'),
    min: optional(signedMegawatts('The largest import, as a negative figure.')),
    max: optional(signedMegawatts('The largest export.')),
  },
  key: ['zone'],
});

export const maxExchangesTable = defineTable({
  name: 'maxExchanges',
  meaning: 'The largest exchange between two zones while all others stay at zero.',
  columns: { ...orientedBorder, mw: optional(signedMegawatts('Empty where there is no such point, or no bound.')) },
  key: ['from', 'to'],
});

export const atcTable = defineTable({
  name: 'atc',
  meaning: 'Available transfer capacities, which can all be used at once.',
  columns: { ...orientedBorder, mw: optional(signedMegawatts('The capacity. Empty where nothing limits it.')) },
  key: ['from', 'to'],
});

export const positionsTable = defineTable({
  name: 'positions',
  meaning: 'Whether a market outcome lies inside the domain, to within 0.5 MW.',
  columns: {
    insideFlowBased: flag('It meets every row.'),
    inside: flag('It meets every row, or lies in the hull with the LTA domain.'),
    tightestId: optional(text('The row with the least margin.')),
    tightestMargin: optional(signedMegawatts("That row's RAM less its flow; negative if it is overloaded.")),
    imbalance: signedMegawatts('How far the net positions are from summing to zero, over the region or a link.'),
  },
  key: [],
});

export const constraintsBeforeNominationsTable = defineTable({
  name: 'constraintsBeforeNominations',
  meaning: 'The presolved flow-based parameters before long-term nominations.',
  columns: { id: text('The name of the row.'), ram: signedMegawatts('Remaining available margin.') },
  key: ['id'],
  hasPtdf: true,
});

export const ltaDomainBeforeNominationsTable = borderTable(
  'ltaDomainBeforeNominations',
  'The LTA domain that goes with the parameters before nominations.',
  megawatts('The largest exchange.'),
);

export const limitingConstraintsTable = defineTable({
  name: 'limitingConstraints',
  meaning: 'The constraints with no margin left after the ATC extraction.',
  columns: { id: text('The constraint.') },
});

const justification = {
  tso: optional(text('The TSO that asked for it.')),
  reason: optional(validationReason),
  detail: optional(text('The circumstances.')),
};

export const validationReductionsTable = defineTable({
  name: 'validationReductions',
  meaning: 'What validation changed, and why.',
  columns: {
    id: text('The CNEC or external constraint.'),
    kind: choice(
      ['cva', 'iva', 'fav', 'added'],
      'The adjustment, or `added` for a CNEC that a TSO has put on the final list.',
    ),
    requestedMw: signedMegawatts('What was asked for.'),
    mw: signedMegawatts('What was applied. It is less where the LTAs need the margin.'),
    ...justification,
  },
});

export const borderReductionsTable = defineTable({
  name: 'borderReductions',
  meaning: "What each TSO's validation of a border asked to take off its capacity. The largest holds.",
  columns: {
    ...orientedBorder,
    mw: optional(megawatts('The reduction. Empty where there was no bound before.')),
    ...justification,
  },
});

export const gridForecastTable = defineTable({
  name: 'gridForecast',
  meaning: 'The forecast that the grid model holds, for each bidding zone and each of its TSOs.',
  columns: {
    zone: zone('The bidding zone.'),
    tso: optional(text('The TSO. Empty for the zone as a whole.')),
    verticalLoad: signedMegawatts('Load.'),
    production: signedMegawatts('Generation.'),
    netPosition: signedMegawatts('Net export over the tie-lines inside the region.'),
  },
});

export const referenceNetPositionsTable = defineTable({
  name: 'referenceNetPositions',
  meaning: "The net positions that the calculation assumes. A hub's is minus what its link carries away.",
  columns: {
    zone: zone('The zone, hub, or X-node at the end of a line.'),
    regional: optional(signedMegawatts('From exchanges inside the region. Empty outside it.')),
    total: signedMegawatts('From all exchanges.'),
  },
});

export const auditTable = defineTable({
  name: 'audit',
  meaning: 'Rows of a published domain that do not add up, or offer less than their minimum RAM.',
  columns: {
    id: text('The row.'),
    check: choice(AUDIT_CHECKS, 'The figure that differs; `minimum-ram` is the RAM before nominations.'),
    published: quantity(undefined, 'The figure as published, in its own unit.'),
    expected: quantity(undefined, "What the row's other figures give."),
  },
});
