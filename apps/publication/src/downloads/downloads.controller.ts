import { Controller, Get, Inject, Param, Req, Res } from '@nestjs/common';
import type { Request, Response } from 'express';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { DownloadCache } from '../caching/download-cache';
import { hasAlready, REVALIDATE } from '../caching/etag';
import { Downloads } from './downloads';
import type { Download } from './downloads';

/** A day, and not for ever: a TSO may withhold a CNEC after its publication. */
const PINNED = 'public, max-age=86400';

@Controller('downloads')
export class DownloadsController {
  constructor(
    @Inject(Downloads) private readonly downloads: Downloads,
    @Inject(DownloadCache) private readonly cache: DownloadCache,
  ) {}

  @Get(':field.csv')
  table(@Param('field') field: string, @Req() request: Request, @Res() response: Response): Promise<void> {
    return this.send(request, response, () => this.downloads.table(field, request.query));
  }

  @Get('jao/:field.:format')
  jao(
    @Param() { field, format }: Record<string, string>,
    @Req() request: Request,
    @Res() response: Response,
  ): Promise<void> {
    return this.send(request, response, () => this.downloads.jao(field, format, request.query));
  }

  @Get(':kind-report.html')
  report(@Param('kind') kind: string, @Req() request: Request, @Res() response: Response): Promise<void> {
    return this.send(request, response, () => this.downloads.report(kind, request.query));
  }

  private async send(request: Request, response: Response, find: () => Promise<Download>): Promise<void> {
    const download = await this.cache.at(request.url, find);
    const headers = { ETag: `"${download.tag}"`, 'Cache-Control': download.isPinned ? PINNED : REVALIDATE };
    if (hasAlready(request, headers.ETag)) return void response.set(headers).status(304).end();
    const begin = () => response.set(headers).attachment(download.fileName);
    if (request.method === 'HEAD') return void begin().end();
    const bytes = await this.cache.bytesOf(download);
    if (bytes) return void begin().end(bytes);
    const content = Readable.from(await download.content(), { highWaterMark: 1 });
    await pipeline(content, begin()).catch((error: NodeJS.ErrnoException) => {
      // A reader may hang up.
      if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
    });
  }
}
