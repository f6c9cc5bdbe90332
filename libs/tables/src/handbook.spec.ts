import { expect, test } from 'vitest';
import { handbook } from './handbook';

test('the handbook in docs is current', async () => {
  await expect(handbook()).toMatchFileSnapshot('../../../docs/handbook.md');
});
