// Loaded with `node --import` by the stand-in. It replaces the process's `fetch` and `Date`.
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dukascopyReply, type PlainCandle } from './reply.js';
import type { DukascopyFault } from './stand-in.js';

const folder = new URL(import.meta.url).searchParams.get('folder') ?? '';

function stored<Value>(name: string): Value | undefined {
  const path = join(folder, `${name}.json`);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
}

const realNow = Date.now;
const now = (): number => realNow() + (stored<number>('clock-offset') ?? 0);
Date.now = now;
globalThis.Date = new Proxy(Date, {
  construct: (target, args) => Reflect.construct(target, args.length > 0 ? args : [now()]),
});

let candles: PlainCandle[] | undefined;

globalThis.fetch = async (input) => {
  const url = String(input);
  appendFileSync(join(folder, 'requests'), `${process.pid} ${url}\n`);
  const fault = stored<DukascopyFault>('fault');
  if (fault && url.includes(fault.match ?? '')) {
    if (fault.hang) await new Promise(() => setInterval(() => existsSync(folder) || process.exit(1), 500));
    if (fault.offline) throw new TypeError('fetch failed');
    return new Response(fault.body ?? '', { status: fault.status ?? 200 });
  }
  const present = now();
  candles ??= stored<PlainCandle[]>(process.argv[process.argv.indexOf('-t') + 1]) ?? [];
  const begun = candles.filter(({ timestamp }) => timestamp <= present);
  return Response.json(dukascopyReply(new URL(url), begun));
};
