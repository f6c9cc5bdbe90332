import type { Cnec } from '@tieline/capacity';
import type { CracCnec } from '@tieline/formats';
import type { Network } from '@tieline/grid';
import type { Place } from '@tieline/market';

/** What is published of a CNEC beside its figures (Core day-ahead methodology, Art. 25(2)(d)). */
export interface CnecDescription {
  readonly tso: string | null;
  readonly cneName: string;
  readonly cneEic: string | null;
  readonly direction: string;
  readonly contName: string | null;
  readonly contEic: string | null;
  readonly fmaxType: string | null;
  readonly imax: number | null;
  readonly u: number | null;
  readonly minRamFactor: number;
}

export interface StudyCnec extends Cnec {
  /** The id in its file. One entry of a CRAC may give several CNECs, whose ids add the instant or the direction. */
  readonly sourceId: string;
  readonly at: Place;
  readonly description: CnecDescription;
  readonly isMnec: boolean;
  /** Only validation can put it on the final list (Art. 20(6), (6a)). */
  readonly awaitsValidation: boolean;
  /** The other TSOs whose lists have it. */
  readonly sharedWith?: readonly (string | null)[];
  /** Its limit is a current that a TSO states, and not a power or the grid's rating. */
  readonly isInAmperes: boolean;
  /** As its file states it, or as the file's own minimum RAM factor implies. */
  readonly statedLoopFlowLimit: number | null;
  /** -1 for the direction of an entry that runs against the entry's own. */
  readonly signInEntry: 1 | -1;
  /** Validation adjustments that its CRAC carries. */
  readonly adjustments: CracCnec['adjustments'];
}

export function branchName({ nodes, branches }: Network, branch: number): string {
  const { name, id, from, to } = branches[branch];
  if (id.startsWith(`${nodes[from].id} `)) return name ? `${id} (${name})` : id;
  const [first, second] = [nodes[from], nodes[to]].map((node) => node.name ?? node.id);
  return `${first} - ${second} (${id})`;
}
