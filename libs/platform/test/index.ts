export * from './installation';
export * from './players';
export * from './running-service';
export * from './schema';
export * from './small-day';
export * from './stored-release';
