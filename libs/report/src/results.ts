import type { Step } from '@tieline/processes';
import { findTable } from '@tieline/tables';
import type { Study, Table, TableDefinition } from '@tieline/tables';
import { timelineOf } from './timeline';
import type { Timeline } from './timeline';

/** Where a table is looked for: the first of these steps that has it counts. */
export const CAPACITY_STEPS = ['day-ahead', 'domain'];
export const ALLOCATION_STEPS = ['allocate'];
export const MARKET_STEPS = ['couple', 'allocate'];

/** What the sections of a report draw on. */
export class Results {
  readonly timeline: Timeline;
  /** The length of an MTU. */
  readonly hours: number;

  constructor(
    readonly study: Study,
    readonly steps: readonly Step[],
  ) {
    this.timeline = timelineOf(steps.flatMap(({ tables }) => tables));
    this.hours = study.settings.mtuMinutes / 60;
  }

  table<D extends TableDefinition>(stepNames: readonly string[], definition: D): Table<D> | undefined {
    return stepNames
      .map((name) => findTable(this.steps.find((step) => step.name === name)?.tables ?? [], definition))
      .find(Boolean);
  }

  /** An input table, with each row that holds all day repeated for each MTU. */
  inputRows<D extends TableDefinition>(definition: D) {
    return this.timeline.mtus.flatMap((mtu) => this.study.rows(definition, mtu).map((row) => ({ ...row, mtu })));
  }
}
