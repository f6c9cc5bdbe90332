import * as tables from '@tieline/tables';
import { describe, expect, it } from 'vitest';
import { Mask } from './mask';
import { NOTHING_WITHHELD, withheldOf } from './withheld';

const { rowsOf, tableOf } = tables;
const cnec = (id: string, element: string, cneName: string, contName: string | null, sourceId = id) => ({
  ...{ id, sourceId, element, cneName, contName, contingency: contName, cneEic: `EIC-${element}` },
  ...{ elementName: `Branch (${element})`, fromNode: `Node ${element}`, toNode: 'Hub' },
});
const NAMES = [
  cnec('Alder - direct', '7', 'Alder line', 'Loss of Fir', 'Alder'),
  cnec('Alder back', '7', 'Alder line', 'Loss of Oak'),
  cnec('Birch', '8', 'Birch line', 'Loss of Oak'),
  cnec('Birch after Alder line', '8', 'Birch line', 'Alder line'),
  { ...cnec('Birch N-1 Alder7', '8', 'Birch line', 'N-1 Alder7'), trips: '7' },
];
const maskWith = (secret: string) => new Mask(withheldOf([{ id: 'Alder', tso: 'A' }], [NAMES], Buffer.from(secret)));
const mask = maskWith('one');
const { id, element } = mask.withheld.cnecs.get('Alder - direct')!;

describe('a mask', () => {
  it('hides every CNEC of the element, also as a contingency, and moves them to the end', () => {
    const given = NAMES.map((row, ram) => ({ ...row, ram }));
    const ptdf = { hubs: ['X'], values: Float64Array.of(0, 1, 2, 3, 4) };
    const masked = mask.table(tableOf(tables.constraintsTable, given, ptdf));
    const rows = rowsOf(masked);
    expect(JSON.stringify(rows)).not.toMatch(/Alder|Fir|EIC-7/);
    expect(rows.slice(0, 2)).toMatchObject([
      { id: 'Birch', contName: 'Loss of Oak', cneEic: 'EIC-8' },
      { id: `Birch after ${element}`, contName: element },
    ]);
    expect(rows.find((row) => row.id === id)).toMatchObject({ cneName: element, contName: 'withheld', ram: 0 });
    expect([...masked.ptdf!.values]).toEqual(rows.map(({ ram }) => ram));
  });

  it('has ids that depend on the secret and the name alone', () => {
    expect(maskWith('one').cnecs).toEqual(mask.cnecs);
    expect(maskWith('two').cnecs.map((own) => own.id)).not.toContain(id);
    const spanned = tableOf(tables.limitingConstraintsTable, [{ id: 'Alder - direct (before)' }]);
    expect(rowsOf(mask.table(spanned))[0].id).toBe(`${id} (before)`);
  });

  it('hides names, substations and contingencies in free text, and leaves figures alone', () => {
    expect(mask.text('ALDER LINE at Node 7 takes 7 MW on Loss of Oak; Alderman')).toBe(
      `${element} at withheld takes 7 MW on withheld; Alderman`,
    );
  });

  it('cuts the way from a CNEC to its contingency over a curative action', () => {
    const action = { id: 'Open coupler', contingency: 'Loss of Fir' };
    const associated = tableOf(tables.curativeCnecsTable, [{ ...action, cnec: 'Alder - direct' }]);
    expect(rowsOf(mask.table(associated))).toMatchObject([{ id: 'withheld', contingency: 'withheld', cnec: id }]);
    const applied = tableOf(tables.remedialActionsTable, [{ ...action, kind: 'pst', location: 'Branch (7)' }]);
    expect(rowsOf(mask.table(applied))).toMatchObject([
      { id: 'Open coupler', contingency: expect.stringMatching(/^withheld-/), location: element },
    ]);
  });

  it("leaves out a failed run's error, also where nothing is withheld", () => {
    const fallbackCause = 'allocate has failed: reserve-bids-A.csv, line 2: "Unit 4"';
    const masked = new Mask(NOTHING_WITHHELD).table(tableOf(tables.summaryTable, [{ fallbackCause }]));
    expect(rowsOf(masked)[0].fallbackCause).toBe('allocate has failed');
  });
});
