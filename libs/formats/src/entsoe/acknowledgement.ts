import { mtuAt } from '@tieline/market';
import { leaf, lines, LONGEST_REASON, NOT_XML, opening, party, piecesOf, reason } from './markup';

const ROOT = 'Acknowledgement_MarketDocument';
const LONGEST_TITLE = 150;
const LONGEST_ID = 60;

export const REASON_CODES = { accepted: 'A01', rejected: 'A02', late: 'A57', fault: '999', warning: 'A95' } as const;

export interface Party {
  readonly code: string;
  readonly role: string;
}

export interface Acknowledgement {
  readonly id: string;
  readonly created: Date;
  readonly sender: Party;
  readonly receiver: Party;
  /** What is answered. Only an ENTSO-E document has more than a title. */
  readonly received: { readonly title?: string; readonly id?: string; readonly revision?: string };
  /** The first says whether it is accepted. */
  readonly reasons: readonly { readonly code: string; readonly text?: string }[];
}

/** A text may quote a damaged file, and the answer must still be XML within the schema's lengths. */
function fitted(text: string | undefined, longest: number): string | undefined {
  return text === undefined ? undefined : piecesOf(text.replace(NOT_XML, '\ufffd'), longest)[0];
}

/** An Acknowledgement_MarketDocument 8.1 (IEC 62325-451-1). */
export function acknowledgementDocument({ id, created, sender, receiver, received, reasons }: Acknowledgement): string {
  const elements = [
    leaf('mRID', id),
    leaf('createdDateTime', mtuAt(created.getTime())),
    ...party('sender', sender.code, sender.role),
    ...party('receiver', receiver.code, receiver.role),
    leaf('received_MarketDocument.mRID', fitted(received.id, LONGEST_ID)),
    leaf('received_MarketDocument.revisionNumber', /^[1-9]\d{0,2}$/.exec(received.revision ?? '')?.[0]),
    leaf('received_MarketDocument.title', fitted(received.title, LONGEST_TITLE)),
    ...reasons.map(({ code, text }) => reason(code, fitted(text, LONGEST_REASON))),
  ];
  return `${opening(ROOT, '451-1:acknowledgementdocument:8:1')}${lines(1, elements)}</${ROOT}>\n`;
}
