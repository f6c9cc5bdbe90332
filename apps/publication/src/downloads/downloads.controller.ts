import { Controller, Get, Inject, Param, Req, Res } from '@nestjs/common';
import type { Request, Response } from 'express';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Downloads } from './downloads';
import type { Download } from './downloads';

/** A day, and not for ever: a TSO may withhold a CNEC after its publication. */
const PINNED = 'public, max-age=86400';
const LATEST = 'public, no-cache';

/** Unlike Express's `fresh`, it holds with `Cache-Control: no-cache` too, which `fetch` adds to such a request. */
function hasAlready({ headers }: Request, etag: string): boolean {
  return (headers['if-none-match'] ?? '').split(',').some((given) => given.trim().replace(/^W\//, '') === etag);
}

async function send(download: Download, request: Request, response: Response): Promise<void> {
  const headers = { ETag: `"${download.tag}"`, 'Cache-Control': download.isPinned ? PINNED : LATEST };
  if (hasAlready(request, headers.ETag)) return void response.set(headers).status(304).end();
  const content = request.method === 'HEAD' ? [] : await download.content();
  response.set(headers).attachment(download.fileName);
  await pipeline(Readable.from(content, { highWaterMark: 1 }), response).catch((error: NodeJS.ErrnoException) => {
    // A reader may hang up.
    if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  });
}

@Controller('downloads')
export class DownloadsController {
  constructor(@Inject(Downloads) private readonly downloads: Downloads) {}

  @Get(':field.csv')
  async table(@Param('field') field: string, @Req() request: Request, @Res() response: Response): Promise<void> {
    await send(await this.downloads.table(field, request.query), request, response);
  }

  @Get('jao/:field.:format')
  async jao(
    @Param() { field, format }: Record<string, string>,
    @Req() request: Request,
    @Res() response: Response,
  ): Promise<void> {
    await send(await this.downloads.jao(field, format, request.query), request, response);
  }

  @Get(':kind-report.html')
  async report(@Param('kind') kind: string, @Req() request: Request, @Res() response: Response): Promise<void> {
    await send(await this.downloads.report(kind, request.query), request, response);
  }
}
