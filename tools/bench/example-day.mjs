// The seeded synthetic example shaped like Core, in quarter hours, grown or cut for the services' benchmarks.
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ScratchStudy, textOf } from './harness.mjs';

export class ExampleDay extends ScratchStudy {
  static async create(cluster, day, seed) {
    const study = new ExampleDay();
    await cluster.tieline('example', study.folder, '--day', day, '--seed', `${seed}`, '--mtu-minutes', '15');
    study.mtus = [...new Set(study.rows('reserve-bids').map(({ mtu }) => mtu))];
    return study;
  }

  remove(pattern) {
    for (const name of readdirSync(this.folder)) if (pattern.test(name)) rmSync(join(this.folder, name));
  }

  /** Gives the new `study.json`. */
  keepFirstMtus(count) {
    const settings = JSON.parse(textOf(join(this.folder, 'study.json')));
    const text = JSON.stringify({ ...settings, mtus: this.mtus.slice(0, count) });
    this.put('study.json', text);
    return text;
  }

  /** Its elements under ever more of its contingencies. */
  growCnecs(count) {
    const own = this.rows('cnecs');
    const ids = new Set(own.map(({ id }) => id));
    const baseCases = own.filter(({ mtu, contingency }) => !mtu && !contingency);
    const trips = this.rows('contingencies');
    const more = [...new Set(trips.map(({ id }) => id))].flatMap((contingency) => {
      const tripped = trips.filter(({ id }) => id === contingency).map(({ element }) => element);
      return baseCases
        .filter(({ element }) => !tripped.includes(element))
        .map((row) => ({ ...row, id: row.id.replace('base case', contingency), contingency }))
        .filter(({ id }) => !ids.has(id));
    });
    if (ids.size + more.length < count) throw new Error(`the example has no room for ${count} CNECs`);
    this.putRows('cnecs', [...own, ...more.slice(0, Math.max(0, count - ids.size))]);
  }

  /** Splits some of its reserve bids in two. */
  growBids(count) {
    const own = this.rows('reserve-bids');
    const extra = (place) => Math.floor((place * (count - own.length)) / own.length);
    const bids = own.flatMap((bid, place) => {
      if (extra(place + 1) <= extra(place)) return [bid];
      const half = { ...bid, mw: Math.ceil(bid.mw / 2) };
      return [half, { ...half, id: `${bid.id} b`, price: (Number(bid.price) + 0.05).toFixed(2) }];
    });
    this.putRows('reserve-bids', bids);
  }
}
