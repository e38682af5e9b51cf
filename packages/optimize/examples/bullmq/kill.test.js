// Runs the example on a Redis of its own, on loopback. Needs redis-server on PATH.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { createInterface } from 'node:readline';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

test('killing a worker, and then the search, loses no finished trial', { timeout: 300_000 }, async (t) => {
  const port = await freePort();
  const url = `redis://127.0.0.1:${port}`;
  const children = [];
  const start = (command, ...args) => {
    const env = { ...process.env, REDIS_URL: url };
    const child = spawn(command, args, {
      cwd: import.meta.dirname,
      env,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const lines = [];
    createInterface({ input: child.stdout }).on('line', (line) => lines.push(line));
    children.push(child);
    return { child, lines, closed: once(child, 'close') };
  };
  const until = async (isReady) => {
    while (!(await isReady())) await sleep(20, undefined, { signal: t.signal });
  };
  const open = [];
  t.after(async () => {
    await Promise.all(open.map((queue) => queue.close()));
    for (const child of children.reverse()) child.kill('SIGKILL');
  });

  const redis = start('redis-server', '--bind', '127.0.0.1', '--port', `${port}`, '--save', '');
  await until(() => redis.lines.some((line) => line.includes('Ready to accept connections')));
  const queue = new Queue('trials', { connection: { url } });
  open.push(queue);
  const finished = async () =>
    (await queue.getCompleted()).map((job) => `Trial ${job.id}: ${job.returnvalue}`);
  const workers = [1, 2, 3, 4].map(() => start(process.execPath, 'worker.js'));
  const first = start(process.execPath, 'search.js');

  // The worker is frozen first, to be sure that it dies with a job in hand.
  const [victim] = workers;
  let orphan;
  await until(async () => {
    if (victim.lines.length < 2) return false;
    victim.child.kill('SIGSTOP');
    await sleep(100);
    orphan = victim.lines.at(-1).split(' ')[1];
    if ((await queue.getJobState(orphan)) === 'active') return true;
    victim.child.kill('SIGCONT');
    return false;
  });
  victim.child.kill('SIGKILL');

  // The others go on without it, further than a window of four that waited for the oldest could.
  await until(() => first.lines.length >= Number(orphan) + 10);
  first.child.kill('SIGKILL');
  assert.deepEqual(await first.closed, [null, 'SIGKILL']);
  assert.ok(!first.lines.some((line) => line.startsWith(`Trial ${orphan}:`)));
  await until(async () => (await finished()).length > first.lines.length);
  const before = await finished();
  assert.ok(before.length < 50);

  const second = start(process.execPath, 'search.js');
  assert.deepEqual(await second.closed, [0, null]);
  const heard = second.lines.slice(0, -1);
  assert.equal(heard.length, 60);
  assert.deepEqual(heard.toSorted(), (await finished()).sort());
  for (const line of [...first.lines, ...before]) assert.ok(heard.includes(line), `${line} was lost.`);
  const starts = workers.flatMap(({ lines }) => lines);
  assert.deepEqual(
    starts.filter((line, i) => starts.indexOf(line) < i),
    [`Started ${orphan}`],
  );

  // A finished search gives its answer again from the queue alone.
  const third = start(process.execPath, 'search.js');
  assert.deepEqual(await third.closed, [0, null]);
  assert.equal(await queue.getCompletedCount(), 60);
  for (const { lines } of [second, third]) {
    const { x, y, standardError } = JSON.parse(lines.at(-1));
    assert.ok(Math.abs(Math.log10(x[0]) + 4) < 1 && Math.abs(x[1] - 4) <= 1, lines.at(-1));
    assert.ok(Math.abs(y - 0.1) < 0.05 && standardError < 0.03, lines.at(-1));
  }
});
