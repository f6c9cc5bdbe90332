import { defaultSlackRule } from '@tieline/grid';
import type { AcOptions, Network } from '@tieline/grid';
import type { Study } from '@tieline/tables';

/** The slack node takes the whole imbalance unless the study says otherwise. Without a slack node, the loads do. */
export function acOptionsOf({ settings }: Study, network: Network): AcOptions {
  return { slackRule: settings.slack ?? defaultSlackRule(network), reactiveLimits: settings.reactiveLimits };
}
