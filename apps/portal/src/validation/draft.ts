/** A row of `validation`, or with `from` and `to` of `border-validation`. Without an MTU it holds all day. */
export interface Reduction {
  readonly mtu?: string;
  readonly id?: string;
  readonly kind?: string;
  readonly from?: string;
  readonly to?: string;
  readonly capacity?: string;
  readonly mw: number;
  readonly tso: string;
  readonly reason: string;
  readonly detail?: string;
}

/** A draft is kept as changes to what has been sent, so that it never drops a row that a colleague sends meanwhile. */
export interface Edits {
  readonly added: readonly Reduction[];
  readonly withdrawn: readonly Reduction[];
}

export type State = 'sent' | 'new' | 'withdrawn';

/** Rows that differ only in their MTUs, which follow each other. */
export interface Entry {
  readonly state: State;
  readonly rows: Reduction[];
}

export const NO_EDITS: Edits = { added: [], withdrawn: [] };

const identityOf = (row: Reduction) =>
  JSON.stringify([row.mtu, row.id, row.kind, row.from, row.to, row.capacity, row.mw, row.tso, row.reason, row.detail]);

/** Equal rows add up, so each of `some` takes only one of them. */
function split(all: readonly Reduction[], some: readonly Reduction[]): { taken: Reduction[]; left: Reduction[] } {
  const wanted = some.map(identityOf);
  const parts = { taken: [] as Reduction[], left: [] as Reduction[] };
  for (const row of all) {
    const at = wanted.indexOf(identityOf(row));
    if (at >= 0) wanted.splice(at, 1);
    parts[at >= 0 ? 'taken' : 'left'].push(row);
  }
  return parts;
}

/** The whole data set, as it would be submitted. */
export function rowsToSend(sent: readonly Reduction[], { added, withdrawn }: Edits): Reduction[] {
  return [...split(sent, withdrawn).left, ...added];
}

export function entriesOf(sent: readonly Reduction[], { added, withdrawn }: Edits, minutes: number): Entry[] {
  const { left, taken } = split(sent, withdrawn);
  const follows = (last: Reduction, row: Reduction) =>
    identityOf({ ...last, mtu: row.mtu }) === identityOf(row) &&
    Date.parse(row.mtu ?? '') - Date.parse(last.mtu ?? '') === minutes * 60_000;
  const joined = (state: State, rows: readonly Reduction[]) => {
    const entries: Entry[] = [];
    for (const row of rows) {
      const entry = entries.find((own) => follows(own.rows[own.rows.length - 1], row));
      if (entry) entry.rows.push(row);
      else entries.push({ state, rows: [row] });
    }
    return entries;
  };
  return [...joined('sent', left), ...joined('new', added), ...joined('withdrawn', taken)];
}

/** Withdraws what was sent, removes what is new, and keeps after all what was withdrawn. */
export function toggled({ added, withdrawn }: Edits, { state, rows }: Entry): Edits {
  if (state === 'new') return { added: split(added, rows).left, withdrawn };
  return { added, withdrawn: state === 'sent' ? [...withdrawn, ...rows] : split(withdrawn, rows).left };
}

/** What was drafted while a submission was under way. */
export function editsSince(submitted: Edits, { added, withdrawn }: Edits): Edits {
  return { added: split(added, submitted.added).left, withdrawn: split(withdrawn, submitted.withdrawn).left };
}

export function targetOf({ id, from = '', to = '' }: Pick<Reduction, 'id' | 'from' | 'to'>): string {
  return id ?? `${from} → ${to}`;
}

export function describeReason(reason: string): string {
  return reason === 'it-issue' ? 'IT issue' : reason[0].toUpperCase() + reason.slice(1).replaceAll('-', ' ');
}
