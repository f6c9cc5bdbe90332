import { InputError } from '@tieline/market';
import { audit, Refusal, STAGES, SubmissionEntity } from '@tieline/platform';
import type { DeliveryEntity, DeliveryKey, Principal, ServiceContext } from '@tieline/platform';
import { splitName } from '@tieline/tables';
import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { keyOf, latenessOf, lockDelivery, wake } from '../deliveries/gates';
import { COURSES } from '../regions/definition';
import type { RegionDefinition } from '../regions/definition';
import { findRegionTso, providerOf, regionFor } from '../regions/regions';
import type { Threads } from '../threads/threads';
import { documentNameOf } from './acknowledgement';
import type { Verdict } from './check';
import { belongsTo, datasetNamed, datasetOfFile, dueStageOf, mayProvide } from './datasets';
import type { Dataset } from './datasets';
import { contextOf } from './latest';

const FILE_NAME = /^(?:[\p{L}\d_][^/\\\p{Cc}]{0,99}\/){0,3}[\p{L}\d_][^/\\\p{Cc}]{0,199}$/u;

export interface Upload {
  /** Without it, the file's name says which data set it is. */
  readonly dataset?: string | null;
  readonly fileName: string;
  /** Plain or gzipped. */
  readonly content: Uint8Array;
}

/** A submission before its verdict. */
type Received = Omit<SubmissionEntity, 'id' | 'version' | 'gzipped' | 'late' | keyof Verdict>;

function datasetOf({ dataset: name, fileName }: Upload, { role }: Principal): Dataset {
  if (!FILE_NAME.test(fileName)) throw new InputError(`"${fileName}" is no name for a file of a study`);
  const dataset = name ? datasetNamed(name) : (datasetOfFile(fileName) ?? datasetNamed(splitName(fileName).stem));
  if (!mayProvide(role, dataset))
    throw new Refusal(
      'FORBIDDEN',
      `${dataset.name} comes from the ${dataset.provider === 'tso' ? 'TSOs' : dataset.provider}`,
    );
  if (dataset.extensions.includes(splitName(fileName).extension)) return dataset;
  if (dataset.name === 'study' && ['xlsx', 'zip'].includes(splitName(fileName).extension))
    throw new InputError('a submission is one data set; `tieline submit` sends a whole study', { file: fileName });
  throw new InputError(`${dataset.name} needs a file that ends in .${dataset.extensions.join(', .')}`, {
    file: fileName,
  });
}

/** Rows that come as JSON, as the file that they are kept as. */
export function uploadOfRows(dataset: string, rows: readonly unknown[]): Upload {
  return { dataset, fileName: 'rows.json', content: Buffer.from(JSON.stringify(rows)) };
}

/** Takes the providers' inputs. An acknowledgement is given only once its submission is committed. */
export class Submissions {
  /** The end of the queue for each data set of each delivery. */
  private readonly turns = new Map<string, Promise<unknown>>();

  constructor(
    private readonly context: ServiceContext,
    private readonly threads: Threads,
  ) {}

  /** The accepted version, or the refusal with its faults. The same content again gives the same answer. */
  async submit(principal: Principal, given: DeliveryKey, upload: Upload): Promise<SubmissionEntity> {
    const { database, clock } = this.context;
    const receivedAt = clock.now();
    const dataset = datasetOf(upload, principal);
    const region = await regionFor(database.manager, principal, given.region);
    if (!belongsTo(dataset, given.timeframe))
      throw new InputError(`${dataset.name} belongs to the timeframe day-ahead`);
    const received: Received = {
      ...keyOf(given),
      provider: providerOf(region, principal),
      dataset: dataset.name,
      fileName: upload.fileName,
      sha256: createHash('sha256').update(upload.content).digest('hex'),
      document: documentNameOf(upload.fileName, upload.content),
      submittedBy: principal.subject,
      receivedAt,
    };
    const dueBy = dueStageOf(dataset, principal.role, region, given.timeframe);
    const atReceipt = await database.manager.transaction((manager) => lockDelivery(manager, region, given, receivedAt));
    // What came in time counts although its check ends after the gate, as long as no later stage has built on it.
    const latenessAt = (delivery: DeliveryEntity) => {
      const { stages } = COURSES[delivery.timeframe];
      const hasJustMoved =
        stages.indexOf(delivery.stage) === stages.indexOf(atReceipt.stage) + 1 &&
        STAGES.indexOf(delivery.stage) < STAGES.indexOf('published');
      return dueBy ? latenessOf(region, hasJustMoved ? atReceipt : delivery, dueBy, receivedAt) : undefined;
    };
    return this.inTurn(JSON.stringify([keyOf(given), dataset.name]), async () => {
      for (;;) {
        const stored = await this.tryOnce(principal, region, received, upload.content, latenessAt, atReceipt);
        if (stored) return stored;
      }
    });
  }

  /** Undefined if another process has meanwhile taken a version of the same data set, against which it must be checked. */
  private async tryOnce(
    principal: Principal,
    region: RegionDefinition,
    received: Received,
    content: Uint8Array,
    latenessAt: (delivery: DeliveryEntity) => string | undefined,
    atReceipt: DeliveryEntity,
  ): Promise<SubmissionEntity | undefined> {
    const { database, clock } = this.context;
    const inputs = await contextOf(database.manager, received);
    const peersIn = (all: readonly SubmissionEntity[]) => all.filter(({ dataset }) => dataset === received.dataset);
    const own = peersIn(inputs).find(({ provider }) => provider === received.provider);
    const last = own?.timeframe === received.timeframe ? own : undefined;
    if (
      last?.sha256 === received.sha256 &&
      splitName(last.fileName).extension === splitName(received.fileName).extension
    )
      return last;

    const candidate = {
      ...received,
      region,
      content,
      tso: findRegionTso(region, received.provider),
      others: inputs.filter((input) => input !== own),
    };
    const verdict: Verdict = latenessAt(atReceipt)
      ? { faults: [], warnings: [], rowCount: null }
      : await this.threads.run('check', candidate);
    const gzipped = await promisify(gzip)(content);
    return database.manager.transaction(async (manager) => {
      const delivery = await lockDelivery(manager, region, received, received.receivedAt);
      const idsIn = (all: readonly SubmissionEntity[]) =>
        peersIn(all)
          .map(({ id }) => id)
          .join();
      if (idsIn(await contextOf(manager, received)) !== idsIn(inputs)) return undefined;
      const lateness = latenessAt(atReceipt) ?? latenessAt(delivery);
      const faults = lateness
        ? [{ line: null, row: null, column: null, message: `it is late: ${lateness}` }]
        : verdict.faults;
      const version = faults.length > 0 ? null : (last?.version ?? 0) + 1;
      const submission = await manager.save(
        manager.create(SubmissionEntity, {
          ...received,
          ...verdict,
          faults,
          version,
          late: !!lateness,
          gzipped: version ? gzipped : null,
        }),
      );
      await audit(manager, clock.now(), principal, version ? 'submit' : 'refuse-submission', {
        ...keyOf(received),
        dataset: received.dataset,
        submissionId: submission.id,
        version,
      });
      if (version) await wake(manager, delivery, clock.now());
      return submission;
    });
  }

  /** Those who send one data set at once take turns, so that each is checked against the others only once. */
  private inTurn<Result>(name: string, act: () => Promise<Result>): Promise<Result> {
    const result = (this.turns.get(name) ?? Promise.resolve()).then(act);
    const end: Promise<unknown> = result
      .catch(() => undefined)
      .then(() => this.turns.get(name) === end && this.turns.delete(name));
    this.turns.set(name, end);
    return result;
  }
}
