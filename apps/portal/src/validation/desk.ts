import { useState } from 'react';
import type { OwnValidationQuery } from '../../generated/ccc';
import type { DeliveryKey } from '../shell/delivery-page';
import { NO_EDITS } from './draft';
import type { Edits } from './draft';

/** What the parts of the page share. */
export interface Desk {
  readonly delivery: DeliveryKey;
  readonly own: OwnValidationQuery['ownValidation'];
  readonly isOpen: boolean;
  readonly runId: number;
  readonly mtus: readonly string[];
  readonly minutes: number;
  readonly mtu: string;
}

/** The draft outlasts a reload and a visit to another page, as long as the tab is open. */
export function useEdits({ delivery, own }: Desk): [Edits, (edits: Edits) => void] {
  const name = `draft ${own.provider} ${delivery.region} ${delivery.day} ${delivery.timeframe}`;
  const [edits, setEdits] = useState(
    () => (JSON.parse(sessionStorage.getItem(name) ?? 'null') as Edits | null) ?? NO_EDITS,
  );
  return [
    edits,
    (next) => {
      setEdits(next);
      sessionStorage.setItem(name, JSON.stringify(next));
    },
  ];
}
