export { exampleStudy } from './example-study';
export type { ExampleOptions } from './example-study';
