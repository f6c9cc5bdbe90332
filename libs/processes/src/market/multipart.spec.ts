import { csvChunks, fileStemOf, filesInMemory, rowsOf, Study } from '@tieline/tables';
import { expect, test } from 'vitest';
import { allocate, verify } from '../index';

const studyWith = (...bids) =>
  new Study(
    filesInMemory({
      'ntc.csv': 'from,to,mw\nA,B,100\nB,A,100\n',
      'energy-bids.csv': 'zone,side,price,mw\nA,buy,99,10\nA,sell,9,50\nB,buy,99,10\nB,sell,9,50\n',
      'reserve-demand.csv': 'zone,product,direction,mw\nA,aFRR,up,40\n',
      'reserve-bids.csv': ['id,zone,product,direction,price,mw,minMw,multipartGroup', ...bids].join('\n'),
    }),
  );

test('the parts of a bid are for one market', async () => {
  const study = studyWith('a,A,aFRR,up,3,100,,g', 'b,A,aFRR,down,4,40,,g');
  await expect(allocate(study)).rejects.toThrow('"g" has parts for aFRR up in A and for aFRR down in A');
});

test('the check finds a dearer part that is accepted without the cheaper one', async () => {
  const withGroup = (group) => studyWith(`a,A,aFRR,up,3,100,100,${group}`, `b,A,aFRR,up,4,40,,${group}`);
  const unlinked = await allocate(withGroup(''));
  const files = unlinked.map((table) => [`${fileStemOf(table.definition.name)}.csv`, [...csvChunks(table)].join('')]);
  const findings = rowsOf(await verify(withGroup('g'), new Study(filesInMemory(Object.fromEntries(files)))));
  expect(findings).toContainEqual(
    expect.objectContaining({ subject: 'a', detail: expect.stringContaining('a dearer part of g') }),
  );
});
