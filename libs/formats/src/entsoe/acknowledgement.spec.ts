import { expect, test } from 'vitest';
import { readAcknowledgement } from '../../test/entsoe';
import { fileOf } from '../../test/files';
import { acknowledgementDocument } from './acknowledgement';

const answerWith = (text) => ({
  id: 'synthetic',
  created: new Date('2026-06-16T08:00:05Z'),
  sender: { code: 'CCC', role: 'A55' },
  receiver: { code: '10XAT-APG------Z', role: 'A04' },
  received: { title: 'a&b.xml', id: 'bids-1', revision: '3' },
  reasons: [{ code: 'A02' }, { code: '999', text }],
});
const again = (answer) => readAcknowledgement(fileOf('answer.xml', acknowledgementDocument(answer)));

test('reads back unchanged', () => {
  const answer = answerWith('</text><b>"x"\r\n& y');
  expect(again(answer)).toEqual(answer);
});

test('fits a long or damaged text to the schema', () => {
  expect(again(answerWith(`\u0001${'😀'.repeat(600)}`)).reasons[1].text).toBe(`\ufffd${'😀'.repeat(511)}`);
});
