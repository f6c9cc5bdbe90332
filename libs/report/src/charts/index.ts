// What the HTML report and the portal share. Nothing here needs Node.
export * from './allocation';
export * from './bid-curves';
export * from './capacity';
export * from './chart';
export * from './market';
export * from './value-curves';
export * from '../figures/series';
export * from '../format';
export * from '../timeline';
