import { signToken, Tokens } from '@tieline/platform';
import { describe, expect, it } from 'vitest';
import { defineRegion, regionFor } from './regions';

const KEY = Buffer.alloc(32, 1);
const noneDefined = { find: async () => [] };

describe('a token for some regions', async () => {
  const token = await signToken(KEY, { subject: 'trial', role: 'operator', regions: ['see'] }, new Date('2200-01-01'));
  const caller = await new Tokens(async () => KEY).verify(`Bearer ${token}`);

  it('enters those, and no other', async () => {
    expect((await regionFor(noneDefined, caller, 'see')).code).toBe('see');
    await expect(regionFor(noneDefined, caller, 'core')).rejects.toThrow('this token is for see only');
  });

  it('defines none', () => {
    expect(() => defineRegion({}, caller, {})).toThrow('may not define one');
  });
});
