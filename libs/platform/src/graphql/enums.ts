import { registerEnumType } from '@nestjs/graphql';

/** Values are spelt as everywhere else, but for the hyphen that GraphQL does not allow. */
export function enumOf(name: string, description: string | undefined, choices: readonly string[]): object {
  const values = Object.fromEntries(choices.map((choice) => [choice.replaceAll('-', '_'), choice]));
  registerEnumType(values, { name, description });
  return values;
}
