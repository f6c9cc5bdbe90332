// Tiny random markets as studies. Round figures make ties, and demand on the edge of a bid, common.
import { filesInMemory, findTable, rowsOf, Study, summaryTable, shortagesTable } from '@tieline/tables';
import fc from 'fast-check';

export const MTUS = ['2026-06-17T10:00:00Z', '2026-06-17T11:00:00Z'];

function csvOf(rows) {
  const columns = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  return [columns, ...rows.map((row) => columns.map((column) => row[column] ?? ''))].join('\n');
}

/** A market is its `allocation` settings, and the rows of each file by the file's stem. */
export function studyOf({ allocation = {}, ...tables }) {
  const files = Object.entries(tables).flatMap(([stem, rows]) =>
    rows.length > 0 ? [[`${stem}.csv`, csvOf(rows)]] : [],
  );
  const settings = JSON.stringify({ mtus: MTUS, allocation });
  return new Study(filesInMemory({ ...Object.fromEntries(files), 'study.json': settings }));
}

export function totalsOf(tables) {
  const sum = (definition, valueOf) => {
    const table = findTable(tables, definition);
    return (table ? rowsOf(table) : []).reduce((total, row) => total + valueOf(row), 0);
  };
  return {
    welfare: sum(summaryTable, (row) => row.welfare ?? row.energySurplus),
    shortage: sum(shortagesTable, (row) => row.mw),
  };
}

export const tens = (least, most) => fc.integer({ min: least / 10, max: most / 10 }).map((count) => 10 * count);
export const listOf = (arbitrary, minLength, maxLength = minLength) => fc.array(arbitrary, { minLength, maxLength });
const seldom = (arbitrary) => fc.oneof({ arbitrary: fc.constant(null), weight: 3 }, arbitrary);
const keyed = (fields, key, maxLength) =>
  fc.uniqueArray(fc.record(fields), { selector: (row) => key.map((name) => row[name]).join(), maxLength });

const zone = fc.constantFrom('A', 'B', 'C');
const mtu = fc.constantFrom(...MTUS);
const reserve = { product: fc.constantFrom('aFRR', 'mFRR'), direction: fc.constantFrom('up', 'down') };
const RESERVE = ['product', 'direction'];
const PAIRS = ['AB', 'BA', 'BC', 'CB', 'AC', 'CA'];
const onPairs = (pairs, most) =>
  listOf(tens(0, most), pairs.length).map((mw) => pairs.map(([from, to], at) => ({ from, to, mw: mw[at] })));
const bordersOf = (pairs) => pairs.map(([from, to]) => ({ from, to }));
const rampsOn = (pairs) =>
  keyed({ pair: fc.constantFrom(...pairs), mw: tens(0, 100) }, ['pair'], 2).map((rows) =>
    rows.map(({ pair: [from, to], mw }) => ({ from, to, mw })),
  );

const domainOver = (hubs) =>
  listOf(
    fc.record({
      ram: tens(0, 400),
      ...Object.fromEntries(hubs.map((hub) => [`ptdf_${hub}`, fc.integer({ min: -5, max: 5 }).map((n) => n / 10)])),
    }),
    2,
    5,
  ).map((rows) => rows.map((row, at) => ({ id: `r${at}`, ...row })));

/** NTCs, a domain, a domain with an HVDC link, and a mixed region. */
const capacities = fc.oneof(
  fc.record({ ntc: onPairs(PAIRS, 600), 'ramp-limits': rampsOn(PAIRS) }),
  fc.record({
    domain: domainOver(['A', 'B', 'C']),
    borders: fc.constant(bordersOf(['AB', 'BC', 'AC'])),
    lta: fc.oneof(fc.constant([]), onPairs(PAIRS, 200)),
  }),
  fc.record({
    domain: domainOver(['A', 'B', 'C', 'HA', 'HC']),
    borders: fc.constant([...bordersOf(['AB', 'BC']), { from: 'A', to: 'C', fromHub: 'HA', toHub: 'HC' }]),
    'ramp-limits': rampsOn(['AC', 'CA']),
  }),
  fc.record({
    domain: domainOver(['A', 'B']),
    borders: fc.constant(bordersOf(['AB'])),
    ntc: onPairs(['BC', 'CB'], 600),
    'ramp-limits': rampsOn(['BC', 'CB']),
  }),
);

/** A bid of this kind becomes a row, or a block becomes one row for each MTU. */
function rowsOfBid({ kind, later, ...bid }, id) {
  const minimum = (mw) => (/indivisible/.test(kind) ? mw : /minimum/.test(kind) ? mw / 2 : null);
  if (/block/.test(kind))
    return [bid.mw, later].map((mw, at) => ({ ...bid, id, mtu: MTUS[at], mw, minMw: minimum(mw), block: id }));
  const endPrice = bid.price + (bid.side === 'sell' ? later : -later) / 10;
  return [{ ...bid, id, minMw: minimum(bid.mw), ...(kind === 'sloped' && { endPrice }) }];
}

const CONDITIONS = ['indivisible', 'minimum', 'block', 'indivisible block', 'minimum block'];
const kindOf = (kinds) => fc.oneof(fc.constant('divisible'), fc.constantFrom(...kinds));
const numbered = (letter) => (bids) => bids.flatMap((bid, at) => rowsOfBid(bid, `${letter}${at}`));

/** Each zone has a dear seller and a cheap buyer, so that it has a price. */
const BACKSTOPS = ['A', 'B', 'C'].flatMap((own) => [
  { id: `sell${own}`, zone: own, side: 'sell', price: 200, mw: 1000 },
  { id: `buy${own}`, zone: own, side: 'buy', price: -50, mw: 1000 },
]);

const energyBids = (kinds) =>
  listOf(
    fc.record({
      ...{ mtu, zone, side: fc.constantFrom('sell', 'buy'), kind: kindOf(kinds) },
      ...{ price: tens(0, 100), mw: tens(10, 500), later: tens(10, 500) },
    }),
    6,
    12,
  ).map((bids) => [...BACKSTOPS, ...numbered('e')(bids)]);

const reserveBids = (kinds, exclusiveGroup) =>
  listOf(
    fc.record({
      ...{ mtu: seldom(mtu), zone, ...reserve, kind: kindOf(kinds), exclusiveGroup },
      ...{ price: tens(0, 60), mw: tens(10, 120), later: tens(10, 120) },
    }),
    8,
    16,
  ).map(numbered('r'));

const demand = (bounds) =>
  fc
    .uniqueArray(fc.record({ zone, ...reserve, mw: tens(0, 60), ...bounds, substitutes: fc.boolean() }), {
      selector: (row) => [row.zone, row.product, row.direction].join(),
      minLength: 1,
      maxLength: 5,
    })
    .map((rows) =>
      rows.map(({ substitutes, ...row }) => ({
        ...row,
        substitute: substitutes && row.product === 'mFRR' ? 'aFRR' : null,
      })),
    );

const sharing = keyed(
  { pair: fc.constantFrom('AB', 'BA', 'BC', 'CB'), ...reserve, mw: tens(10, 60) },
  ['pair', ...RESERVE],
  3,
).map((rows) => rows.map(({ pair: [from, to], ...row }) => ({ from, to, ...row })));

/** Links some reserve bids to a sell bid of their zone and MTU. */
function withLinks(market, picks) {
  const linked = market['reserve-bids'].map((bid, at) => {
    const units = market['energy-bids'].filter(
      (unit) => unit.side === 'sell' && unit.zone === bid.zone && (!unit.mtu || unit.mtu === bid.mtu),
    );
    return picks[at] === null || at >= picks.length ? bid : { ...bid, energyBid: units[picks[at] % units.length].id };
  });
  return { ...market, 'reserve-bids': linked };
}

const joined = (...parts) => fc.tuple(...parts).map((records) => Object.assign({}, ...records));

/** Every feature but links and fallbacks. */
export const markets = (energyKinds = [...CONDITIONS, 'sloped']) =>
  joined(
    capacities,
    fc.record({
      allocation: fc.record({ commonAllocation: fc.boolean() }),
      'energy-bids': energyBids(energyKinds),
      'reserve-bids': reserveBids(CONDITIONS, seldom(fc.constantFrom('g', 'h'))),
      'reserve-demand': demand({ minLocalMw: seldom(tens(0, 20)), maxLocalMw: seldom(tens(40, 80)) }),
      'procurement-limits': keyed(
        {
          ...{ id: fc.constant('north'), zones: fc.constant('A+B'), ...reserve },
          ...{ minMw: seldom(tens(0, 40)), maxMw: seldom(tens(40, 90)) },
        },
        RESERVE,
        2,
      ),
      sharing,
    }),
  );

/** With both processes, links, mark-ups, other limits and local procurement too. */
export const allMarkets = (own = markets()) =>
  fc
    .tuple(
      own,
      fc.record({ process: fc.constantFrom('market-based', 'co-optimised'), markUp: fc.constantFrom(0, 5) }),
      listOf(seldom(fc.nat(5)), 16),
      fc.record({
        'allocation-fallbacks': seldom(mtu).map((own) => (own ? [{ mtu: own, situation: 'allocation-input' }] : [])),
        'allocation-limits': seldom(tens(0, 30)).map((limitPercent) =>
          limitPercent === null ? [] : [{ limitPercent }],
        ),
      }),
    )
    .map(([market, settings, picks, rest]) => ({
      ...withLinks(market, picks),
      ...rest,
      allocation: { ...market.allocation, ...settings },
    }));

/** Few enough on/off choices to try them all, and no maximum, so that surplus reserve does no harm. */
export const enumerableMarkets = joined(
  capacities,
  fc.record({
    allocation: fc.record({ commonAllocation: fc.boolean(), limitPercent: fc.constant(20) }),
    'energy-bids': energyBids(['divisible']),
    'reserve-bids': fc
      .tuple(
        reserveBids(['divisible'], fc.constant(null)),
        listOf(
          fc.record({
            ...{ mtu, zone, ...reserve, price: tens(0, 30), mw: tens(10, 80), later: tens(10, 80) },
            kind: fc.constantFrom('indivisible', 'minimum', 'indivisible block', 'divisible'),
            exclusiveGroup: fc.constantFrom(null, 'g'),
          }),
          3,
        ).map(numbered('c')),
      )
      .map((lists) => lists.flat()),
    'reserve-demand': demand({}),
    sharing,
  }),
);
