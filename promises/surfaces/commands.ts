import type { Argument, Command, Option } from 'commander';
import { surfaceOf } from '../compatibility';
import type { Fact, Surface } from '../compatibility';

type Part = [string, Fact[]];

function valueFacts({ argChoices, variadic, defaultValue }: Argument | Option): Fact[] {
  return [
    ...(argChoices ? ['needs a listed value', ...argChoices.map((choice) => `takes ${choice}`)] : []),
    variadic && 'takes several values',
    defaultValue !== undefined && `defaults to ${String(defaultValue)}`,
  ];
}

function optionFacts(option: Option): Fact[] {
  const { required, optional, envVar, short } = option;
  return [
    required && 'needs a value',
    (required || optional) && 'takes a value',
    short && `is also ${short}`,
    envVar && `reads ${envVar}`,
    ...valueFacts(option),
  ];
}

function partsOf(command: Command, name: string): Part[] {
  const { registeredArguments: given, options, commands } = command;
  const needs = [
    ...given.map(({ required }, at) => required && `needs argument ${at + 1}`),
    ...options.map(({ mandatory, long }) => mandatory && `needs ${long}`),
  ];
  return [
    [name, needs],
    ...given.map((argument, at): Part => [`${name} argument ${at + 1}`, valueFacts(argument)]),
    ...options.map((option): Part => [`${name} ${option.long}`, optionFacts(option)]),
    ...commands.flatMap((own) => partsOf(own, `${name} ${own.name()}`)),
  ];
}

export const commandSurface = (program: Command): Surface => surfaceOf(partsOf(program, program.name()));
