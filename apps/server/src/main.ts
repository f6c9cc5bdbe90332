import 'reflect-metadata';

export { serve, work } from './serve';
export { issueToken } from './token';
