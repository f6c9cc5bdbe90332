import * as processes from '@tieline/processes';
import type { Progress } from '@tieline/processes';
import { answer, byName } from './answer';
import type { OutputOptions } from './answer';
import type { Calculation } from './calculations';
import { summaryOf } from './summaries/step-summary';
import { showProgress } from './terminal';
import type { Crew } from './threads/crew';
import { onThreads } from './threads/on-threads';

export interface CalculationOptions extends OutputOptions {
  readonly ac?: boolean;
  readonly threads?: number;
}

function progressOn(day: string | undefined): Progress {
  return day === undefined ? showProgress : (step, done, total) => showProgress(`${day}, ${step}`, done, total);
}

export function calculate(calculation: Calculation, crew: Crew, options: CalculationOptions): Promise<void> {
  const { name, singleFile, spansDays, acProcess } = calculation;
  const process = processes[(options.ac ? acProcess : undefined) ?? calculation.process];
  const request = { command: name, path: crew.path, singleFile, isForOneDay: !spansDays };
  return answer(request, options, async (study, day) => {
    const tables = await process(study, progressOn(day), onThreads(crew, day));
    return { named: byName(tables), summary: () => summaryOf({ name, tables }, day) };
  });
}

export function runAll(crew: Crew, options: CalculationOptions): Promise<void> {
  const request = { command: 'run', path: crew.path, singleFile: 'any', isForOneDay: true } as const;
  return answer(request, options, async (study, day) => {
    const steps = await processes.runStudy(study, progressOn(day), onThreads(crew, day));
    return {
      named: steps.flatMap(({ name, tables }) =>
        byName(tables).map(([own, table]) => [`${name}/${own}`, table] as const),
      ),
      pages: async () => [['report.html', [(await import('@tieline/report')).renderReport(study, steps)]]],
      summary: () => steps.map((step) => summaryOf(step, day)).join('\n'),
    };
  });
}
