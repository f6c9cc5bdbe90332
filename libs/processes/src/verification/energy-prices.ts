import { groupBy, sumOf } from '@tieline/market';
import { gainOf, volumeAt } from './energy-bids';
import type { EnergyStep } from './energy-bids';
import { shown, TOLERANCE } from './findings';
import type { Outcome } from './outcome';

/** A sloped bid may be cleared as fine steps, so its volume may be off by this share. */
const SLOPE_TOLERANCE = 1e-4;

/** Checks that a zone's ordinary bids give `net` MW at its price. Returns what they gain, per hour. */
function checkCurve({ found }: Outcome, zone: string, steps: readonly EnergyStep[], price: number, net: number) {
  let [least, most, gain] = [0, 0, 0];
  for (const step of steps) {
    const slack = step.endPrice === step.price ? 0 : SLOPE_TOLERANCE * step.mw;
    least += step.sign * volumeAt(step, price - TOLERANCE['EUR/MW/h']) - slack;
    most += step.sign * volumeAt(step, price + TOLERANCE['EUR/MW/h']) + slack;
    gain += gainOf(step, volumeAt(step, price), price);
  }
  const what = `sold less bought, against the bid curve at ${shown(price)} EUR/MWh`;
  found.atLeast('energy-price', zone, what, net, least);
  found.atMost('energy-price', zone, what, net, most);
  return gain;
}

/** Each zone's net position lies on its bid curve, and the surplus is what bidders and borders gain together. */
export function checkEnergyPrices(outcome: Outcome, ordinary: readonly EnergyStep[]): void {
  const { capacity, prices, namedSteps, summary, hours, found } = outcome;
  if (!capacity) return;
  const curves = groupBy(ordinary, ({ zone }) => zone);
  const named = groupBy(namedSteps, ({ zone }) => zone);
  const { hubs } = capacity.region;
  for (const { code, kind } of hubs) {
    if (!prices.has(code) && (kind === 'bidding' || curves.has(code) || named.has(code)))
      found.add('completeness', code, 'the zone has no energy price');
  }
  let gain = 0;
  for (const { zone, price, netPosition } of prices.values()) {
    if (!hubs.some(({ code }) => code === zone)) found.add('completeness', zone, 'the region has no such zone');
    const own = named.get(zone) ?? [];
    const net = (netPosition ?? 0) - sumOf(own, ({ sign, acceptedMw }) => sign * acceptedMw);
    gain += checkCurve(outcome, zone, curves.get(zone) ?? [], price, net);
    gain += sumOf(own, (step) => gainOf(step, step.acceptedMw, price));
  }
  if (!summary) return;
  const income = -sumOf(prices.values(), ({ price, netPosition }) => price * (netPosition ?? 0));
  found.equal('money', 'summary', 'congestionIncome', summary.congestionIncome, hours * income, 'EUR');
  found.equal('money', 'summary', 'energySurplus', summary.energySurplus, hours * (gain + income), 'EUR');
}
