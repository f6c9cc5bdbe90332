import express from 'express';
import type { Router } from 'express';
import { fileURLToPath } from 'node:url';
import { PORTAL_FOLDER } from './bundle';

/** Nothing inline, and nothing from another host. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** The portal's files, and its one page at every address that a browser opens. */
export function portal(): Router {
  const root = fileURLToPath(PORTAL_FOLDER);
  // The name of an asset changes with its content.
  const assets = express.static(`${root}/assets`, { immutable: true, maxAge: '1y' });
  return express
    .Router()
    .use('/assets', assets)
    .get('/{*path}', (request, response, next) => {
      if (request.path !== '/' && (request.accepts('json', 'html') !== 'html' || request.path.includes('.')))
        return next();
      response.set({
        'Content-Security-Policy': POLICY,
        'Referrer-Policy': 'no-referrer',
        'Cache-Control': 'no-cache',
      });
      response.sendFile('index.html', { root, cacheControl: false });
    });
}
