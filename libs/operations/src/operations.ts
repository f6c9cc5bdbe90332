import type { ServiceContext } from '@tieline/platform';
import { Calculations } from './calculations/calculations';
import { Curves } from './calculations/curves';
import { Results } from './calculations/results';
import { Runner } from './calculations/runner';
import { Deliveries } from './deliveries/deliveries';
import { Overview } from './deliveries/overview';
import { Archive } from './inputs/archive';
import { Submissions } from './inputs/submissions';
import { Threads } from './threads/threads';
import { Validations } from './validation/validations';
import { Withholdings } from './withholding/withholdings';

/** Checks, comparisons and exports have threads of their own, so that no calculation holds them up. */
const REQUEST_THREADS = 2;
/** A preview calculates, and must hold up neither a submission nor a run. */
const PREVIEW_THREADS = 1;
/** What the public asks for has its own too, so that it holds up no submission. */
const PUBLIC_THREADS = 1;
/** On Linux a calculation gives way to requests and to the database, and still takes every idle core. */
const CALCULATION_NICENESS = 10;

/** All that the services do, for one process. It is also their token for injection. */
export class Operations {
  readonly deliveries: Deliveries;
  readonly submissions: Submissions;
  readonly calculations: Calculations;
  readonly overview: Overview;
  readonly archive: Archive;
  readonly results: Results;
  readonly withholdings: Withholdings;
  readonly validations: Validations;
  readonly curves: Curves;
  readonly runner: Runner;
  private readonly pools: readonly Threads[];

  /** `workerEntry` is the bundle of `threads/worker.ts`. Threads start when they are first needed. */
  constructor(context: ServiceContext, workerEntry: URL, calculationThreads = 1) {
    const [forRequests, forPreviews, forPublic] = [REQUEST_THREADS, PREVIEW_THREADS, PUBLIC_THREADS].map(
      (count) => new Threads(context, workerEntry, count),
    );
    // A calculating thread is a pool by itself, because it keeps its study from one job to the next.
    const forCalculations = Array.from(
      { length: calculationThreads },
      () => new Threads(context, workerEntry, 1, CALCULATION_NICENESS),
    );
    this.pools = [forRequests, forPreviews, forPublic, ...forCalculations];
    this.deliveries = new Deliveries(context);
    this.submissions = new Submissions(context, forRequests);
    this.calculations = new Calculations(context, forRequests);
    this.overview = new Overview(context);
    this.archive = new Archive(context, forRequests);
    this.results = new Results(context, this.archive, forRequests);
    this.withholdings = new Withholdings(context, forRequests);
    this.validations = new Validations(context, this.overview, forRequests, forPreviews);
    this.curves = new Curves(context, forPublic);
    this.runner = new Runner(context, forCalculations);
  }

  async close(): Promise<void> {
    await Promise.all(this.pools.map((pool) => pool.close()));
  }
}
