import 'reflect-metadata';

// graphql reads it as it loads, and would otherwise slow each type check to look for a second copy of itself.
process.env.NODE_ENV ??= 'production';

export const { serve, work } = await import('./serve');
export const { issueToken } = await import('./token');
