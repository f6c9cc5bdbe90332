export { exampleStudy } from './example-study';
export type { ExampleOptions } from './example-study';
export { syntheticForecast } from './market/forecast';
export { syntheticReserves } from './market/study-reserves';
