import { packResults } from '@tieline/platform/packing';
import { allocationsTable, ntcTable, Study, tableOf } from '@tieline/tables';
import { describe, expect, it } from 'vitest';
import { BUILT_IN_REGIONS } from '../regions/built-in';
import { assemble } from './assembly';
import { filesOf } from './shelf';

const [DAY, MTU] = ['2026-06-17', '2026-06-17T08:00:00Z'];
const border = { mtu: MTU, from: 'BG', to: 'GR' };

/** 500 MW, of which run 2 allocates 50. Run 3 corrects them to 300. */
const RUNS = {
  1: { process: 'ntc', tables: [tableOf(ntcTable, [{ ...border, mw: 500 }])] },
  2: {
    process: 'allocate',
    tables: [
      tableOf(ntcTable, [{ ...border, mw: 450 }]),
      tableOf(allocationsTable, [{ ...border, product: 'aFRR', mw: 50 }]),
    ],
  },
  3: { process: 'ntc', tables: [tableOf(ntcTable, [{ ...border, mw: 300 }])] },
};

function studyAfter(...runIds: number[]): Study {
  const sources = runIds.map((runId) => {
    const { process, tables } = RUNS[runId];
    return { runId, day: DAY, process, tables: tables.map(({ definition }) => definition.name) };
  });
  const result = (runId, name) =>
    packResults(RUNS[runId].tables.find(({ definition }) => definition.name === name)).map(({ packed }) => packed);
  const recipe = { process: 'validate-forecast', day: DAY, timeframe: 'day-ahead', firstDay: null, fallback: null };
  const inputs = [{ id: 1, day: DAY, provider: 'rcc', dataset: 'actual-energy-bids', fileName: 'bids.csv' }];
  return new Study(filesOf(assemble({ ...recipe, region: BUILT_IN_REGIONS[1], inputs, sources }, { result })));
}

describe('the study of a run after the allocation', () => {
  it('has the capacity that the allocation has left', () => {
    expect(studyAfter(1, 2).allRows(ntcTable)).toMatchObject([{ mw: 450 }]);
  });

  it('has corrected capacities in its place, and still the firm allocation', () => {
    const study = studyAfter(3, 2);
    expect(study.allRows(ntcTable)).toMatchObject([{ mw: 300 }]);
    expect(study.allRows(allocationsTable)).toMatchObject([{ mw: 50 }]);
  });
});
