import { printToStderr } from './terminal';

const MTU = /\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ/;
const SHOWN_PER_KIND = 2;

/** Prints warnings. One that comes back MTU after MTU is shown twice and then counted, so that it buries no other. */
export class WarningPrinter {
  private readonly repeats = new Map<string, { count: number; last: string }>();

  /** How many have come, shown or not. */
  count = 0;

  constructor(private readonly print = printToStderr) {}

  readonly warn = (message: string): void => {
    this.count++;
    // Figures in brackets vary with the MTU.
    const kind = message.replace(MTU, '').replace(/\(-?\d[^)]*\)/g, '');
    const count = MTU.test(message) ? (this.repeats.get(kind)?.count ?? 0) + 1 : 1;
    this.repeats.set(kind, { count, last: message });
    if (count <= SHOWN_PER_KIND) this.print(`warning: ${message}`);
  };

  finish(): void {
    for (const { count, last } of this.repeats.values()) {
      const between = count - SHOWN_PER_KIND - 1;
      if (between >= 0) this.print(`warning: ${last}${between > 0 ? ` (and likewise in ${between} more MTUs)` : ''}`);
    }
  }
}
