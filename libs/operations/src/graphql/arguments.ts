import type { Type } from '@nestjs/common';
import { Args } from '@nestjs/graphql';
import type { ArgsOptions, ReturnTypeFuncValue } from '@nestjs/graphql';

/** Nest asks for the types of a method's parameters, and the bundler emits none. So each argument notes its own. */
function typed(type: unknown, decorator: ParameterDecorator): ParameterDecorator {
  return (target, key = '', index) => {
    const types = (Reflect.getOwnMetadata('design:paramtypes', target, key) ?? []) as unknown[];
    types[index] = type;
    Reflect.defineMetadata('design:paramtypes', types, target, key);
    decorator(target, key, index);
  };
}

export function Arg(
  name: string,
  type: ReturnTypeFuncValue,
  options: Omit<ArgsOptions, 'type'> = {},
): ParameterDecorator {
  return typed(Object, Args(name, { ...options, type: () => type } as ArgsOptions));
}

export function ArgsOf(type: Type): ParameterDecorator {
  return typed(type, Args({ type: () => type }));
}
