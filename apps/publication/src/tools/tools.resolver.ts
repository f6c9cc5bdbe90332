import { Inject } from '@nestjs/common';
import { Query, Resolver } from '@nestjs/graphql';
import { ArgsOf } from '@tieline/operations';
import { DomainSlice, FeasibilityAnswer, FeasibilityArguments, SliceArguments } from './tool-types';
import { Tools } from './tools';

/** Each solves some small programmes, and so costs as much as five searches of the store. */
const complexity = ({ childComplexity }: { childComplexity: number }) => 50_000 + childComplexity;

@Resolver()
export class ToolsResolver {
  constructor(@Inject(Tools) private readonly tools: Tools) {}

  @Query(() => FeasibilityAnswer, {
    nullable: true,
    complexity,
    description: 'Whether net positions or exchanges are feasible, and what limits them. Core day-ahead 25(5).',
  })
  feasibility(@ArgsOf(FeasibilityArguments) request: FeasibilityArguments): Promise<FeasibilityAnswer> {
    return this.tools.feasibility(request);
  }

  @Query(() => DomainSlice, { nullable: true, complexity, description: "One MTU's domain in the plane of two axes." })
  domainSlice(@ArgsOf(SliceArguments) request: SliceArguments): Promise<DomainSlice> {
    return this.tools.slice(request);
  }
}
