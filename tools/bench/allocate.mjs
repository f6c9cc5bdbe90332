// A day of quarter hours in which a fifth of the reserve bids are indivisible, and some of those form four-hour blocks.
//   node tools/bench/allocate.mjs <allocation study> [seed] [MTUs]
import { ScratchStudy, seeded } from './harness.mjs';

const [template, seed = 1, mtuCount = 96] = process.argv.slice(2);
const [INDIVISIBLE_SHARE, SHARE_IN_BLOCKS, MTUS_PER_BLOCK] = [0.2, 0.25, 16];
const random = seeded(Number(seed));
const study = new ScratchStudy(template);
const bids = study.rows('reserve-bids');
const mtus = [...new Set(bids.map(({ mtu }) => mtu))].sort();

// A unit keeps its kind of bid for four hours.
const draws = new Map();
const conditioned = bids.map((bid) => {
  const unit = `${bid.id} ${Math.floor(mtus.indexOf(bid.mtu) / MTUS_PER_BLOCK)}`;
  if (!draws.has(unit)) draws.set(unit, random() / INDIVISIBLE_SHARE);
  return { ...bid, minMw: draws.get(unit) < 1 ? bid.mw : 0, block: draws.get(unit) < SHARE_IN_BLOCKS ? unit : '' };
});
study.putRows('reserve-bids', conditioned);

const { tables, seconds, peakMib } = study.run('allocate', { mtus: mtus.slice(0, Number(mtuCount)), mtuMinutes: 15 });
const total = (column) => Number(tables.summary.reduce((sum, row) => sum + Number(row[column]), 0).toFixed(2));
console.log({
  indivisible: conditioned.filter(({ minMw }) => minMw > 0).length,
  inBlocks: conditioned.filter(({ block }) => block).length,
  ...Object.fromEntries(
    ['welfare', 'procurementCost', 'gapEur', 'searchFinished'].map((column) => [column, total(column)]),
  ),
  seconds,
  peakMib,
});
