import { groupBy, legsOf, minutesBetween, reverseOf, sumOf } from '@tieline/market';
import type { Solver } from '@tieline/numerics';
import { rampLimitsTable, scheduledExchangesTable } from '@tieline/tables';
import { combined, Conditions, known } from './conditions';
import type { Figure } from './conditions';
import type { Capacity, Outcome } from './outcome';
import { borderName } from './reserve-positions';
import { takenOf } from './use-of-capacity';

type Parts = [Figure, number][];

/** By `borderName`, the net exchange of each border that has one of its own: an NTC border or an HVDC link. */
type Exchanges = ReadonlyMap<string, Figure>;

function exchangesOf(outcome: Outcome, { region, flowBased }: Capacity, conditions: Conditions): Exchanges {
  const { results, mtu, prices, found } = outcome;
  const rows = results.rows(scheduledExchangesTable, mtu);
  const scheduled = new Map(rows.map((row) => [borderName(row), row.mw]));
  for (const { code, kind } of rows.length > 0 ? region.hubs : []) {
    if (kind === 'internal-hub') continue;
    const exported = sumOf(rows, ({ from, to, mw }) => mw * (Number(from === code) - Number(to === code)));
    found.equal('energy-balance', code, 'scheduled exports less imports', exported, prices.get(code)?.netPosition ?? 0);
  }
  const exchanges = new Map<string, Figure>();
  region.borders.forEach((border, place) => {
    const [there, back] = [borderName(border), borderName(region.borders[reverseOf(place)])];
    const isInDomain = place < (flowBased?.region.borders.length ?? 0);
    const mw = (scheduled.get(there) ?? 0) - (scheduled.get(back) ?? 0);
    if (place > reverseOf(place) || (isInDomain && !border.link)) return;
    const net = rows.length > 0 ? known(mw) : conditions.unknown();
    exchanges.set(there, net).set(back, combined([[net, -1]]));
  });
  const borders = new Set(region.borders.map(borderName));
  for (const row of rows.filter((own) => !borders.has(borderName(own))))
    found.atMost('capacity', borderName(row), 'scheduled where there is no border', row.mw, 0);
  return exchanges;
}

/** For each hub, what the NTC borders leave of its net position: that is for the domain to carry. */
function domainPositions({ prices }: Outcome, { region, flowBased }: Capacity, exchanges: Exchanges): Figure[] {
  const parts = region.hubs.map(({ code }): Parts => [[known(prices.get(code)?.netPosition ?? 0), 1]]);
  region.borders.forEach((border, place) => {
    const net = place < reverseOf(place) && exchanges.get(borderName(border));
    if (!net) return;
    if (place >= (flowBased?.region.borders.length ?? 0)) {
      parts[border.source].push([net, -1]);
      parts[border.sink].push([net, 1]);
    } else if (border.link) {
      parts[border.link.sending].push([net, -1]);
      parts[border.link.receiving].push([net, 1]);
    }
  });
  return parts.map(combined);
}

/** Extended LTA inclusion: the LTA domain carries a part of the positions, and the rows lose that share of their RAM. */
function lessLtaPart(positions: readonly Figure[], { flowBased, lta }: Capacity, conditions: Conditions) {
  if (!flowBased || !lta) return { positions, ltaShare: known(0) };
  const ltaShare = conditions.unknown(0, 1);
  const parts = positions.map((position): Parts => [[position, 1]]);
  flowBased.region.borders.forEach((border, place) => {
    const exchange = conditions.unknown(0);
    const { terms } = combined([
      [exchange, 1],
      [ltaShare, -lta[place]],
    ]);
    conditions.definitions.push({ terms, upper: 0 });
    for (const [hub, mw] of legsOf(border)) parts[hub].push([exchange, -mw]);
  });
  return { positions: parts.map(combined), ltaShare };
}

function addMtu(outcome: Outcome, capacity: Capacity, conditions: Conditions): Exchanges {
  const { found } = outcome;
  const { region, flowBased, ntc } = capacity;
  const { allocated, reserved } = takenOf(outcome);
  const exchanges = exchangesOf(outcome, capacity, conditions);
  const bound = (name: string, what: string, figure: Figure, most: number) =>
    conditions.atMost(figure, most, (mw) => found.atMost('capacity', name, what, mw, most));
  region.borders.forEach((border, place) => {
    const net = place >= (flowBased?.region.borders.length ?? 0) && exchanges.get(borderName(border));
    const left = (ntc?.[place] ?? 0) - allocated[place];
    if (net) bound(borderName(border), 'energy, against what balancing leaves of the NTC', net, left);
  });
  const all = domainPositions(outcome, capacity, exchanges);
  const width = flowBased?.region.hubs.length ?? 0;
  const balance = (name: string, figure: Figure) => {
    for (const sign of [1, -1])
      conditions.atMost(combined([[figure, sign]]), 0, (mw) =>
        found.equal('energy-balance', name, 'energy that no border carries', sign * mw, 0),
      );
  };
  all.forEach((position, hub) => hub >= width && balance(region.hubs[hub].code, position));
  if (!flowBased) return exchanges;
  balance('the domain', combined(all.slice(0, width).map((position) => [position, 1])));
  const { positions, ltaShare } = lessLtaPart(all.slice(0, width), capacity, conditions);
  const what = capacity.lta ? 'the flow, in the hull with the LTA domain' : 'the flow, against the RAM that is left';
  flowBased.ids.forEach((id, row) => {
    const parts: Parts = positions.map((position, hub) => [position, flowBased.ptdf[row * width + hub]]);
    bound(id, what, combined([...parts, [ltaShare, flowBased.ram[row]]]), flowBased.ram[row] - reserved[row]);
  });
  return exchanges;
}

function addRamps({ study, mtu, found }: Outcome, before: Exchanges, now: Exchanges, conditions: Conditions): void {
  const rows = study.rows(rampLimitsTable, mtu);
  const mirrored = rows.map(({ from, to, mw }) => ({ from: to, to: from, mw }));
  for (const [name, most] of new Map([...mirrored, ...rows].map((row) => [borderName(row), row.mw]))) {
    const [earlier, later] = [before.get(name), now.get(name)];
    if (!earlier || !later) continue;
    const rise = combined([
      [later, 1],
      [earlier, -1],
    ]);
    conditions.atMost(rise, most, (mw) => found.atMost('ramping', name, 'the rise from the previous MTU', mw, most));
  }
}

/** Over one trading day: the net positions balance, fit the capacity that balancing leaves, and keep to the ramps. */
export function checkNetwork(day: readonly Outcome[], solver: Solver): void {
  let first = 0;
  const chains = groupBy(day.entries(), ([at, { study, mtu }]) => {
    const followsOn = at > 0 && minutesBetween(day[at - 1].mtu, mtu) === study.settings.mtuMinutes;
    if (!followsOn || study.rows(rampLimitsTable, mtu).length === 0) first = at;
    return first;
  });
  for (const chain of chains.values()) {
    const conditions = new Conditions();
    let before: Exchanges | undefined;
    for (const [, outcome] of chain) {
      const now = outcome.capacity && addMtu(outcome, outcome.capacity, conditions);
      if (before && now) addRamps(outcome, before, now, conditions);
      before = now;
    }
    conditions.reportBroken(solver);
  }
}
