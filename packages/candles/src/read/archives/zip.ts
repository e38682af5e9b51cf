import { once } from 'node:events';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry, type Options, type ZipFile } from 'yauzl';
import { CandleFileError, quote } from '../../file-error.js';
import type { Packed } from './packed.js';

const MOST_ENTRIES = 1000;
/** Folders, and what macOS and Windows slip into an archive. */
const CLUTTER = /\/$|^__MACOSX\/|(?:^|\/)(?:\.[^/]*|thumbs\.db|desktop\.ini)$/i;

const openZip = (path: string): Promise<ZipFile> =>
  promisify<string, Options, ZipFile>(yauzl.open)(path, { lazyEntries: true, autoClose: false });

/** The one file of a ZIP archive, or its one CSV file: HistData packs a report beside it. */
export async function findInZip(path: string): Promise<Packed> {
  const refuse = (problem: string): Error => new CandleFileError(path, problem);
  const files = (await entriesOf(path)).filter(({ fileName }) => !CLUTTER.test(fileName));
  if (files.some(({ fileName }) => /^(?:\[Content_Types\]\.xml|mimetype)$/.test(fileName)))
    throw refuse('this is an Excel workbook, or the like. Save the sheet as CSV.');
  const chosen = files.length > 1 ? files.filter(({ fileName }) => /\.[ct]sv$/i.test(fileName)) : files;
  if (chosen.length !== 1) {
    const names = files.slice(0, 5).map(({ fileName }) => quote(fileName));
    throw refuse(
      `this ZIP archive holds ${files.length} files (${names.join(', ')}), not one. Unpack the one that you want.`,
    );
  }
  const [entry] = chosen;
  if (entry.isEncrypted()) throw refuse('this ZIP archive has a password. Unpack it first.');
  if (![0, 8].includes(entry.compressionMethod))
    throw refuse('this ZIP archive is compressed in an unusual way. Unpack it first.');
  return {
    name: entry.fileName,
    claimedSize: entry.uncompressedSize,
    note: files.length > 1 ? `Read ${quote(entry.fileName)}, the one CSV file in the archive.` : undefined,
    bytes: () => bytesOf(path, entry),
  };
}

async function entriesOf(path: string): Promise<Entry[]> {
  const zip = await openZip(path);
  try {
    if (zip.entryCount > MOST_ENTRIES)
      throw new CandleFileError(
        path,
        `this ZIP archive holds ${zip.entryCount} files, not one. Unpack the one that you want.`,
      );
    const entries: Entry[] = [];
    while (entries.length < zip.entryCount) {
      const next = once(zip, 'entry');
      zip.readEntry();
      entries.push((await next)[0]);
    }
    return entries;
  } finally {
    zip.close();
  }
}

async function* bytesOf(path: string, entry: Entry): AsyncGenerator<Buffer> {
  const zip = await openZip(path);
  try {
    let checksum = 0;
    for await (const chunk of await promisify(zip.openReadStream.bind(zip, entry) as OpenStream)()) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new Error('its checksum is wrong');
  } finally {
    zip.close();
  }
}

type OpenStream = (done: (error: Error | null, stream: AsyncIterable<Buffer>) => void) => void;
