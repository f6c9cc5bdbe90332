export * from './installation';
export * from './running-service';
export * from './small-day';

export * from './schema';

export * from './players';
