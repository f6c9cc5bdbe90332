import { packRun } from '@tieline/platform';
import type { PackedRun } from '@tieline/platform';
import { runStudy } from '@tieline/processes';
import { exampleStudy } from '@tieline/synthetic';
import { filesInMemory } from '@tieline/tables';

/** The worker's task: the example, through the same code as `tieline run`. */
export default function calculateExample(productVersion: string): Promise<PackedRun> {
  return packRun(filesInMemory(exampleStudy()), runStudy, productVersion);
}
