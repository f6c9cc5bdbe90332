import { expect, test } from 'vitest';
import { entriesOf, NO_EDITS, rowsToSend, toggled } from './draft';

const at = (hour: number, id = 'a') => ({ mtu: `2026-06-18T${hour}:00:00Z`, id, mw: 50, tso: 'APG', reason: 'other' });

test('MTUs that follow each other are one entry', () => {
  const entries = entriesOf([at(10), at(10, 'b'), at(11), at(13)], { added: [at(14)], withdrawn: [] }, 60);
  expect(entries.map(({ state, rows }) => `${state} ${rows.length}`)).toEqual(['sent 2', 'sent 1', 'sent 1', 'new 1']);
});

test('one of two equal rows is withdrawn alone, and can be kept after all', () => {
  const sent = [at(10), at(10)];
  const edits = toggled(NO_EDITS, entriesOf(sent, NO_EDITS, 60)[0]);
  expect(rowsToSend(sent, edits)).toEqual([at(10)]);
  expect(toggled(edits, entriesOf(sent, edits, 60)[1])).toEqual(NO_EDITS);
});

test('a draft keeps what a colleague has sent meanwhile', () => {
  const edits = { added: [at(12)], withdrawn: [at(10)] };
  expect(rowsToSend([at(10, 'b'), at(10)], edits)).toEqual([at(10, 'b'), at(12)]);
});
