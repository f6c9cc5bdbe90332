import { Inject, Injectable } from '@nestjs/common';
import { BoundedCache } from '@tieline/operations';
import type { Download } from '../downloads/downloads';
import { PublicState } from './public-state';

const KEPT_URLS = 1000;
const KEPT_BYTES = 128 * 2 ** 20;
/** Enough for one MTU of a full domain, or a day of its presolved rows. */
const LARGEST_FILE_BYTES = 8 * 2 ** 20;
const ENTRY_BYTES = 8 * 2 ** 10;

async function collect(download: Download): Promise<Buffer | undefined> {
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const text of await download.content()) {
    const piece = Buffer.from(text);
    if ((size += piece.length) > LARGEST_FILE_BYTES) return undefined;
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

/** Which file a URL means, for as long as nothing public changes, and the bytes of the smaller files by their tags. */
@Injectable()
export class DownloadCache {
  private readonly downloads = new BoundedCache<Download>(KEPT_URLS);
  private readonly files = new BoundedCache<Buffer | undefined>(
    KEPT_BYTES,
    (file) => ENTRY_BYTES + (file?.length ?? 0),
  );

  constructor(@Inject(PublicState) private readonly state: PublicState) {}

  async at(url: string, find: () => Promise<Download>): Promise<Download> {
    return this.downloads.get(`${await this.state.current()} ${url}`, find);
  }

  /** Undefined for a file that is too large, and must be streamed. */
  bytesOf(download: Download): Promise<Buffer | undefined> {
    return this.files.get(download.tag, () => collect(download));
  }
}
