// How `allocate` grows with the bids and with the days, on a seeded synthetic market of twelve zones in hours.
//   node tools/bench/growth-bids.mjs [seed]
import { ScratchStudy, seeded } from './harness.mjs';

const [seed = 1] = process.argv.slice(2);
const [ZONES, HOURS, DOMAIN_ROWS, STEPS_PER_ZONE, BIDS_PER_RESERVE, TIMES] = [12, 24, 110, 190, 10, 10];
const SETTINGS = { synthetic: true, mtuMinutes: 60 };
const RESERVES = ['aFRR', 'mFRR'].flatMap((product) => ['up', 'down'].map((direction) => ({ product, direction })));

const listOf = (length, make) => Array.from({ length }, (_, at) => make(at));
const zones = listOf(ZONES, (at) => `Z${String.fromCharCode(65 + at)}`);
// A ring, with a chord from every other zone.
const borders = zones.flatMap((from, at) =>
  (at % 2 ? [1] : [1, 3]).map((reach) => ({ from, to: zones[(at + reach) % ZONES] })),
);

/** One MTU's rows by table. With more bids, each is that much smaller. */
function marketAt(mtu, times, random) {
  const draw = (least, most, digits = 2) => (least + (most - least) * random()).toFixed(digits);
  const ptdfs = () => Object.fromEntries(zones.map((zone) => [`ptdf_${zone}`, draw(-0.15, 0.15, 5)]));
  const steps = (zone, at) =>
    listOf(STEPS_PER_ZONE * times, (step) => ({
      ...{ mtu, zone, side: step % 4 ? 'sell' : 'buy' },
      ...{ price: draw(5 * at, 150 + 5 * at), mw: draw(20 / times, 200 / times) },
    }));
  const demand = zones.flatMap((zone) => RESERVES.map((reserve) => ({ mtu, zone, ...reserve, mw: draw(80, 200, 0) })));
  const bids = (market) =>
    listOf(BIDS_PER_RESERVE * times, (bid) => ({
      ...{ ...market, id: `${market.zone} ${market.product} ${market.direction} ${bid}` },
      ...{ price: draw(2, 40), mw: draw(20 / times, 50 / times) },
    }));
  return {
    domain: listOf(DOMAIN_ROWS, (row) => ({ mtu, id: `row ${row}`, ram: draw(300, 1500, 0), ...ptdfs() })),
    'energy-bids': zones.flatMap(steps),
    'reserve-bids': demand.flatMap(bids),
    'reserve-demand': demand,
  };
}

function studyOf({ days, times }) {
  const [study, random] = [new ScratchStudy(), seeded(Number(seed))];
  study.putRows('borders', borders);
  const put = (folder, markets) => {
    for (const table of Object.keys(markets[0]))
      study.putRows(
        folder + table,
        markets.flatMap((market) => market[table]),
      );
  };
  // A day in June starts at 22:00 UTC on the day before.
  const mtuAt = (day, hour) => new Date(Date.UTC(2026, 5, day + 1, hour - 2)).toISOString().replace('.000', '');
  for (let day = 0; day < days; day++) {
    const folder = days > 1 ? `${mtuAt(day, 12).slice(0, 10)}/` : '';
    put(
      folder,
      listOf(HOURS, (hour) => marketAt(mtuAt(day, hour), times, random)),
    );
  }
  return study;
}

function measure({ days = 1, times = 1 }) {
  const flags = days > 1 ? ['--each-day'] : [];
  const { seconds, peakMib } = studyOf({ days, times }).runToFiles('allocate', SETTINGS, flags);
  const perZone = { energyBids: STEPS_PER_ZONE, reserveBids: RESERVES.length * BIDS_PER_RESERVE };
  const counts = Object.entries(perZone).map(([name, count]) => [name, count * ZONES * HOURS * days * times]);
  return { days, ...Object.fromEntries(counts), seconds, peakMib };
}

const oneDay = measure({});
console.log(
  JSON.stringify({
    byBids: [oneDay, measure({ times: TIMES })],
    byDaysInFolders: [oneDay, measure({ days: TIMES }), measure({ days: 3 * TIMES })],
  }),
);
