// Run as many of these as you like, on any machine that reaches Redis.
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'bullmq';

const connection = { url: process.env.REDIS_URL ?? 'redis://127.0.0.1:6379' };

/** A synthetic experiment, slow and noisy. Its least mean is 0.1, at a rate of 0.0001 and four layers. */
async function experiment({ id, data: [rate, layers] }) {
  console.log(`Started ${id}`);
  await sleep(200 + 400 * Math.random());
  return 0.1 + (Math.log10(rate) + 4) ** 2 / 20 + (layers - 4) ** 2 / 50 + 0.05 * (Math.random() - 0.5);
}

// A job goes to another worker once its own has been silent for `lockDuration` milliseconds.
new Worker('trials', experiment, { connection, lockDuration: 10_000, stalledInterval: 2000 });
