// The guide for TSOs needs a service, and is followed in service/submit.spec.ts.
import { expect, test } from 'vitest';
import { followGuide } from '../test/follow-guide';
import { ANALYST_FILES } from '../test/stand-ins';

test("the analyst's guide leads from a download to the cost of reserves", async () => {
  const { printed, read } = await followGuide('analyst', ANALYST_FILES);
  const [limits, outcome, cost, worth] = printed;
  expect(limits).toContain('maximum exchanges from 1,000 MW');
  expect(outcome).toContain('inside in 1 of 1 MTU, in 1 only with the long-term allocations');
  // Belgium's 100 MW come from France at 5 in place of 50, and displace energy that is worth 10.
  expect(cost).toContain('reserves cost 500 EUR');
  expect(worth).toMatch(/market-based 10 % +3,500 +4,500 +1,000 +100/);
  expect(read('simulation/report.html')).toContain('Gain against the limit');
});
