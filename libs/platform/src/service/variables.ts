import { InputError } from '@tieline/market';

/** The value of an environment variable, if it is set. */
export type Variables = (name: string) => string | undefined;

export function readWholeNumber(
  given: Variables,
  name: string,
  otherwise: number,
  [least, most]: readonly [number, number],
): number {
  const text = given(name);
  if (text === undefined) return otherwise;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InputError(`${name}: "${text}" is not a whole number from ${least} to ${most}`);
}
