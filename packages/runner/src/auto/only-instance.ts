import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';

/**
 * Holds a name that only one process on this machine can hold, until the function that it gives is called. The
 * system frees it when the process dies, so there is no stale lock. Undefined if the name is taken. Only Linux and
 * Windows have such names; elsewhere nothing is held.
 */
export async function claimName(name: string): Promise<(() => void) | undefined> {
  const prefix = { linux: '\0', win32: '\\\\.\\pipe\\' }[process.platform as string];
  if (prefix === undefined) return () => {};
  const server = createServer((socket) => socket.destroy()).unref();
  const hash = createHash('sha256').update(name).digest('hex').slice(0, 32);
  try {
    await once(server.listen(`${prefix}golddigger-${hash}`), 'listening');
    return () => void server.close();
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? undefined : () => {};
  }
}
