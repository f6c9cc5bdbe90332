// Forecast validation of a growing period, a folder for each day of 96 MTUs, on seeded synthetic bids.
//   node tools/bench/validate-forecast.mjs [days ...]
import { ScratchStudy, seeded } from './harness.mjs';

const ZONES = ['A', 'B', 'C', 'D'];
const STEPS = 25;
const FIRST_MTU = Date.parse('2026-05-31T22:00:00Z');
const MTU_MS = 15 * 60_000;

const study = new ScratchStudy();
const draw = seeded(1);
const borders = ZONES.slice(1).flatMap((to, at) => [
  { from: ZONES[at], to },
  { from: to, to: ZONES[at] },
]);
const steps = (count) => Array.from({ length: count }, (_, step) => step);
study.putRows(
  'ntc',
  borders.map((border) => ({ ...border, mw: 800 })),
);
study.putRows(
  'reserve-demand',
  ZONES.map((zone) => ({ zone, product: 'aFRR', direction: 'up', mw: 200 })),
);
study.putRows(
  'reserve-bids',
  ZONES.flatMap((zone, at) =>
    steps(10).map((step) => ({
      id: `${zone}${step}`,
      zone,
      product: 'aFRR',
      direction: 'up',
      price: 2 + 6 * at + step,
      mw: 50,
    })),
  ),
);

function putDay(place) {
  const day = `2026-06-${String(place + 1).padStart(2, '0')}`;
  const mtus = steps(96).map((at) => new Date(FIRST_MTU + (96 * place + at) * MTU_MS).toISOString());
  const curves = (mtu, zone) => [
    { mtu, zone, side: 'buy', price: 4000, mw: Math.round(3000 + 3000 * draw()) },
    ...steps(STEPS).map((step) => ({ mtu, zone, side: 'sell', price: (20 + 4 * (step + draw())).toFixed(2), mw: 300 })),
  ];
  for (const table of ['energy-bids', 'actual-energy-bids'])
    study.putRows(
      `${day}/${table}`,
      mtus.flatMap((mtu) => ZONES.flatMap((zone) => curves(mtu, zone))),
    );
}

let written = 0;
for (const days of process.argv.length > 2 ? process.argv.slice(2).map(Number) : [7, 28]) {
  while (written < days) putDay(written++);
  const { tables, seconds, peakMib } = study.run('validate-forecast', { mtuMinutes: 15 });
  console.log({ days, validatedMtus: tables.forecastSummary[0].validatedMtus, seconds, peakMib });
}
