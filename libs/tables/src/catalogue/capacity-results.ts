import { choice, defineTable, flag, optional, quantity, text, zone } from '../definition';
import { borderTable, megawatts, orientedBorder, signedMegawatts } from './columns';

const flow = (meaning: string, ...aliases: string[]) => optional(quantity('MW', meaning, { aliases }));

export const constraintsTable = defineTable({
  name: 'constraints',
  aliases: ['domain'],
  meaning: "A flow-based domain, in JAO's names: each row demands `sum of ptdf * net position <= ram`.",
  columns: {
    id: text('The name of the row.'),
    tso: optional(text('The TSO that defines it.')),
    cneName: optional(text('The network element, or the external constraint.', { aliases: ['cnecName'] })),
    direction: optional(text("`direct` or `opposite` to the element's own direction.")),
    contName: optional(text('The contingency.')),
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
    fltn: flow('Flow from long-term nominations.'),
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
  columns: { method: choice(['calculated'], 'The calculation, or one of its fallbacks.') },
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
});

export const maxExchangesTable = defineTable({
  name: 'maxExchanges',
  meaning: 'The largest exchange between two zones while all others stay at zero.',
  columns: { ...orientedBorder, mw: optional(signedMegawatts('Empty where there is no such point, or no bound.')) },
});

export const atcTable = defineTable({
  name: 'atc',
  meaning: 'Available transfer capacities, which can all be used at once.',
  columns: { ...orientedBorder, mw: optional(signedMegawatts('The capacity. Empty where nothing limits it.')) },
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
});
