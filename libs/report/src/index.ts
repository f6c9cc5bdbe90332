export * from './charts';
export * from './render-periodic-report';
export * from './render-report';
export * from './render-simulation';
