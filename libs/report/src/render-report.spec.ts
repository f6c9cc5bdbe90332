import { mtusOfDay, range } from '@tieline/market';
import { runStudy } from '@tieline/processes';
import { exampleStudy } from '@tieline/synthetic';
import { concatTables, constraintsTable, filesInMemory, shadowPricesTable, Study, tableOf } from '@tieline/tables';
import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { renderReport } from './render-report';

const SCRIPT = /<script>(.*?)<\/script>/gs;
const CHART = /<script type="application\/json">(.*?)<\/script>/gs;

function read(html) {
  const markup = html.replace(SCRIPT, '').replace(CHART, '');
  return {
    html,
    markup,
    text: markup.replace(/<style>.*<\/style>/s, '').replace(/(<[^>]*>|\s)+/g, ' '),
    sections: [...markup.matchAll(/<section id="(.*?)"/g)].map(([, id]) => id),
    charts: [...html.matchAll(CHART)].map(([, json]) => JSON.parse(json)),
  };
}

async function reportOn(files, warning) {
  const study = new Study(filesInMemory(files));
  const steps = await runStudy(study);
  if (warning) study.warn(warning);
  return read(renderReport(study, steps));
}

/** A sells at 20 and the other zone at 50, over an NTC of 100 MW. */
const twoZones = (zone = 'B') => ({
  'ntc.csv': `from,to,mw\nA,${zone},100\n${zone},A,80\n`,
  'energy-bids.csv': `zone,side,price,mw\nA,sell,20,500\n${zone},sell,50,500\n${zone},buy,300,400\n`,
});

/** B needs 50 MW and has 10. A's bid can reach it only within 20 % of the NTC, so 20 MW are short. */
const scarceReserves = (zone = 'B') => ({
  'reserve-bids.csv': `id,zone,product,direction,price,mw\na,A,aFRR,up,5,100\nb,${zone},aFRR,up,60,10\n`,
  'reserve-demand.csv': `zone,product,direction,mw\n${zone},aFRR,up,50\n`,
});

const example = exampleStudy();

describe('renderReport', () => {
  it('shows every step of the example, and labels it as synthetic', async () => {
    // Without N-1 the calculation takes a fraction of the time.
    const withoutN1 = ['cnecs.csv', 'validation.csv'].map((name) => [
      name,
      example[name].replace(/^.* N-1 .*\n/gm, ''),
    ]);
    const files = { ...example, ...Object.fromEntries(withoutN1) };
    const mtus = ['2026-06-17T11:00:00Z', '2026-06-17T18:00:00Z'];
    const settings = JSON.stringify({ ...JSON.parse(files['study.json']), mtus });
    const { sections, text } = await reportOn({ ...files, 'study.json': settings });
    expect(sections).toEqual([
      'remedial-actions',
      'capacity',
      'allocation',
      'market',
      'forecast-validation',
      'timeframes',
      'warnings',
    ]);
    for (const words of [
      'Synthetic data.',
      'Delivery day 2026-06-17',
      'not consecutive',
      '= RAM',
      'Fallback ATCs',
      'mFRR down',
    ]) {
      expect(text).toContain(words);
    }
    expect(text).not.toMatch(/NaN|undefined|null|Infinity/);
  });

  it('shows an undated coupling on NTCs', async () => {
    const { sections, text } = await reportOn(twoZones());
    expect(sections).toEqual(['capacity', 'market', 'warnings']);
    expect(text).toContain('Undated study');
    expect(text).toContain('Day-ahead prices 20 to 50 EUR/MWh');
    expect(text).toContain('Congestion income, energy 3,000 EUR');
    expect(text).toContain('A – B 100 80');
    expect(text).toContain('A-&gt;B 1 30.00 30.00 Undated 30');
    expect(text).not.toMatch(/synthetic/i);
  });

  it('counts a quarter hour as a quarter', async () => {
    const { text } = await reportOn({ ...twoZones(), 'study.json': '{ "day": "2026-10-25", "mtuMinutes": 15 }' });
    expect(text).toContain('100 MTUs of 15 minutes');
    expect(text).toContain('A-&gt;B 100 30.00 30.00 00:00 750');
    expect(text).toContain('A 20.00 20.00 20.00 100 100 2,500');
  });

  it('lists raised limits and shortages', async () => {
    const { text } = await reportOn({ ...twoZones(), ...scarceReserves() });
    expect(text).toContain('Undated A → B 10.00 20.00 20.0');
    expect(text).toContain('A → B aFRR up 3,995.00 30.00 1 0 0 0');
    expect(text).toContain('39,400 0 79,900 119,300');
    expect(text).toContain('Undated B aFRR up 20.0');
    expect(text).toContain('Reserve procurement cost 700 EUR');
  });

  it('tells of local procurement', async () => {
    const fallback = { 'allocation-fallbacks.csv': 'situation,detail\nallocation-input,late bids\n' };
    const { text } = await reportOn({ ...twoZones(), ...scarceReserves(), ...fallback });
    expect(text).toContain('Cause Undated allocation-input: late bids');
    expect(text).not.toContain('cut short');
  });

  it('shows a domain that lacks bounds, without a market', async () => {
    const { sections, text } = await reportOn({
      'domain.csv': 'id,ram,ptdf_A,ptdf_B\nline,100,0.5,0\n',
      'borders.csv': 'from,to\nA,B\n',
    });
    expect(sections).toEqual(['capacity', 'warnings']);
    expect(text).toContain('missing where there is no bound');
    expect(text).toContain('A – B 200 no limit');
  });

  it('shows the largest flows of a study that has only a grid', async () => {
    const { sections, text } = await reportOn({ 'grid.m': example['grid.m'] });
    expect(sections).toEqual(['load-flow', 'warnings']);
    const flows = [...text.matchAll(/Undated −?([\d,.]+)/g)].map(([, mw]) => Number(mw.replace(',', '')));
    expect(flows).toHaveLength(20);
    expect(flows).toEqual(flows.toSorted((a, b) => b - a));
  });

  it("keeps users' text as text", async () => {
    const hostile = '</script><!--<img src=x onerror=alert(1)>';
    const { markup, html, charts } = await reportOn(
      { ...twoZones(hostile), ...scarceReserves(hostile), 'study.json': JSON.stringify({ title: `"${hostile}` }) },
      hostile,
    );
    expect(html).not.toContain('<img src=x');
    expect(markup).toContain('<h1>&quot;&lt;/script&gt;&lt;!--&lt;img src=x onerror=alert(1)&gt;</h1>');
    expect(markup).toContain('<li>&lt;/script&gt;');
    expect(charts.some(({ option }) => option.yAxis.data?.includes(hostile))).toBe(true);
    // ECharts escapes its own tooltips, and takes a formatter's text for HTML.
    for (const { option } of charts) expect(JSON.stringify(option)).not.toMatch(/"tooltip":\{[^}]*formatter/);
  });

  it('needs nothing from elsewhere, and allows only its own scripts', async () => {
    const { html, markup } = await reportOn(twoZones());
    expect(markup).not.toMatch(/src=|href="[^#]|url\(|@import/);
    const scripts = [...html.matchAll(SCRIPT)].map(([, script]) => script);
    expect(scripts).toHaveLength(2);
    expect(scripts[0]).toContain('Apache Software Foundation');
    for (const script of scripts) expect(markup).toContain(createHash('sha256').update(script).digest('base64'));
  });

  it('stays small for 96 MTUs of 12,000 constraints', () => {
    const mtus = mtusOfDay('2026-06-17', 15);
    const one = tableOf(
      constraintsTable,
      range(12_000).map((at) => ({ id: `row ${at}`, ram: at, presolved: at < 120 })),
    );
    const constraints = concatTables(
      constraintsTable,
      mtus.map((mtu) => ({ ...one, columns: { ...one.columns, mtu: Array(one.length).fill(mtu) } })),
    );
    const shadowPrices = tableOf(
      shadowPricesTable,
      mtus.map((mtu, at) => ({ mtu, id: `row ${at + 7}`, price: at })),
    );
    const steps = [
      { name: 'domain', tables: [constraints] },
      { name: 'couple', tables: [shadowPrices] },
    ];
    const { html, text } = read(renderReport(new Study(filesInMemory({})), steps));
    expect(text).toContain('Presolved constraints 120 per MTU');
    expect(text).toContain('row 102 23:45 102');
    expect(html.replace(SCRIPT, '').length).toBeLessThan(30_000);
  });
});
