import { InputError, unique } from '@tieline/market';
import type { ReportKind } from '@tieline/market';
import { calculationMethodsTable, reportPeriodsTable } from '@tieline/tables';
import type { Table } from '@tieline/tables';
import { countOf, formatNumber } from './format';
import { renderPage } from './page/page';
import { annualSections } from './periodic/annual';
import { figureColumn, Figures, prose, textColumn } from './periodic/figures';
import type { Calculation } from './periodic/figures';
import { forecastSections } from './periodic/forecast';
import { reductionSections } from './periodic/reductions';
import { welfareSections } from './periodic/welfare';
import { present, tableBlock } from './sections/section';
import type { Section } from './sections/section';

interface Report {
  readonly title: string;
  readonly sections: (figures: Figures) => Section[];
  /** Its legal basis, which may depend on the calculations that it covers. */
  readonly law: string | Partial<Record<Calculation, string>>;
}

const REPORTS: Readonly<Record<ReportKind, Report>> = {
  forecast: {
    title: 'Report on forecast efficiency',
    sections: forecastSections,
    law: 'HCZCA methodology, Art. 26(7)',
  },
  welfare: {
    title: 'Cross-zonal capacity allocation welfare report',
    sections: welfareSections,
    law: 'HCZCA methodology, Art. 26(12)',
  },
  reductions: {
    title: 'Quarterly report on reductions of capacity',
    sections: reductionSections,
    law: {
      'day-ahead': 'Core day-ahead Art. 20(13) to (15), 27(5)',
      balancing: 'Core balancing Art. 14(4)',
      ntc: 'SEE balancing Art. 10(4), 10(5), 14',
    },
  },
  annual: {
    title: 'Annual report on capacity calculation',
    sections: annualSections,
    law: {
      'day-ahead': 'Core day-ahead Art. 16(7), 26, 27(4)',
      balancing: 'Core balancing Art. 13, 14(3)',
      ntc: 'SEE balancing Art. 14',
    },
  },
};

type Days = Figures['coverage'];

/** Days in a row that lack data for the same reason share a line. */
function coverageSection({ coverage }: Figures): Section {
  const runs: Days[] = [];
  coverage.forEach((own, at) => {
    if (own.detail === null) return;
    if (at > 0 && coverage[at - 1].detail === own.detail) runs[runs.length - 1].push(own);
    else runs.push([own]);
  });
  const total = (days: Days, column: 'dayMtus' | 'coveredMtus') => days.reduce((sum, day) => sum + day[column], 0);
  const gaps = tableBlock<Days>(
    {
      title: 'Days without full data',
      caption: 'What is missing is left out of every figure, and never counts as zero.',
    },
    [
      textColumn('Days', (days) => unique([days[0].day, days[days.length - 1].day]).join(' to ')),
      figureColumn('MTUs covered', '', (days) => total(days, 'coveredMtus')),
      figureColumn('Out of', '', (days) => total(days, 'dayMtus')),
      textColumn('Why', ([{ detail }]) => detail),
    ],
    runs,
    Infinity,
  );
  const blocks = [runs.length > 0 ? gaps : prose('Complete', 'Every MTU of the period has data.')];
  return { id: 'coverage', title: 'Data coverage', headlines: [], blocks };
}

/** One periodic report from the tables of `periodicReports`, as an HTML file that needs no other file. */
export function renderPeriodicReport(kind: ReportKind, tables: readonly Table[]): string {
  const figures = new Figures(kind, tables);
  const period = figures.rows(reportPeriodsTable).find(({ report }) => report === kind);
  if (!period) throw new InputError(`these tables hold no ${kind} report`);
  const { firstDay, lastDay, coveredMtus, periodMtus } = period;
  const { title, sections, law } = REPORTS[kind];
  const calculations = unique(figures.rows(calculationMethodsTable).map(({ calculation }) => calculation));
  const missing = figures.statements.filter(({ text }) => text === null).length;
  return renderPage({
    title,
    synthetic: period.synthetic,
    facts: present([
      period.title ?? undefined,
      firstDay === lastDay ? `Delivery day ${firstDay}` : `Delivery days ${firstDay} to ${lastDay}`,
      `${countOf(coveredMtus, 'MTU')} of ${period.mtuMinutes} minutes`,
      ...(typeof law === 'string' ? [law] : calculations.map((name) => law[name])),
    ]),
    alerts: present([
      period.short &&
        `Short period: this report covers ${countOf(figures.coverage.length, 'day')}, and the methodology asks for ${period.legalMonths} months. No figure is scaled up.`,
      coveredMtus < periodMtus &&
        `Incomplete data: ${formatNumber(periodMtus - coveredMtus)} of the period's ${formatNumber(periodMtus)} MTUs are left out. They are listed under Data coverage.`,
      missing > 0 &&
        `Not ready to publish: ${countOf(missing, 'required text')} ${missing === 1 ? 'is' : 'are'} missing, and marked below.`,
    ]),
    steps: ['report'],
    sections: [...sections(figures), coverageSection(figures)],
  });
}
