import { appSandbox } from '@golddigger/testing';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';

/** Starts an app, in a process of its own, whose main function has the given body. */
function start(body, args = [], extra = '') {
  const box = appSandbox();
  onTestFinished(box.remove);
  box.write(
    'app.mjs',
    `import * as cli from '${new URL('../dist/index.js', import.meta.url)}';
    import { readFileSync } from 'node:fs';
    import { setTimeout as sleep } from 'node:timers/promises';
    process.exitCode = await cli.runApp({
      name: 'demo', version: '1.2.3', description: 'A demo', examples: [['--count 2', 'Count twice']], ${extra}
      declare: (command) => cli.addCsvFlags(command.option('--count <n>', 'count', cli.integerFlag({ min: 1 }))),
      async main(flags, session) { ${body} },
    }, process.argv.slice(2));`,
  );
  return box.run(pathToFileURL(box.path('app.mjs')), args);
}

describe('output', () => {
  const talk = `session.result(flags, 'result'); session.print('aside'); session.warn('two\\nlines\\x1b[2J');`;

  test('results go to stdout, warnings to stderr on one harmless line', async () => {
    expect(await start(talk)).toMatchObject({
      code: 0,
      stdout: 'result\naside\n',
      stderr: 'warning: two lines [2J\n',
    });
  });

  test('--json leaves only JSON lines on stdout', async () => {
    const { json, stderr } = await start(talk, ['--json', '--date-order', 'Day-First']);
    expect(json()).toEqual([{ json: true, dateOrder: 'dmy' }]);
    expect(stderr).toContain('aside');
  });

  test('--help shows examples and --version the version', async () => {
    expect(await start(talk, ['--help'])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('golddigger demo --count 2'),
    });
    expect(await start(talk, ['--version'])).toMatchObject({ code: 0, stdout: '1.2.3\n' });
  });

  test('a closed pipe lets an app finish its work', async () => {
    const app = start(
      `for (const n of [1, 2, 3]) { session.print('x'); await sleep(20, 0, session); } session.note('saved');`,
    );
    app.child.stdout.destroy();
    expect(await app).toMatchObject({ code: 0, stderr: 'saved\n' });
  });

  test('a closed pipe quietly stops an app whose product is its output', async () => {
    const app = start(
      `for (;;) { session.print('x'); await sleep(5, 0, session); }`,
      [],
      'stopWhenOutputCloses: true,',
    );
    app.child.stdout.destroy();
    expect(await app).toMatchObject({ code: 0, stderr: '' });
  });
});

describe('errors', () => {
  test.each([
    ['', ['--count', '0'], 2, /--count.*whole number of at least 1/],
    ['', ['--cuont', '1'], 2, /Did you mean --count/],
    [`throw new cli.UsageError('Wrong flags.')`, [], 2, /Wrong flags/],
    [`readFileSync('absent.csv')`, [], 1, /No such file or folder: absent.csv. Check the path/],
  ])('%s %j exits %i with one line', async (body, args, exitCode, message) => {
    const { code, stdout, stderr } = await start(body, args);
    expect([code, stdout]).toEqual([exitCode, '']);
    expect(stderr).toMatch(/^error: .*\n$/);
    expect(stderr).toMatch(message);
  });

  test('one job failing loses no other, and results keep their order', async () => {
    const { code, json, stderr } = await start(
      `let running = 0, most = 0;
      const results = await cli.runJobs(session, [30, 0, 2, 1], { label: (n) => 'job ' + n, concurrency: 2 }, async (n) => {
        if (n === 0) throw new Error('Broken.');
        most = Math.max(most, ++running); await sleep(n); running--;
        return [n];
      });
      session.result({ results, most });`,
      ['--json'],
    );
    expect([code, stderr]).toEqual([1, 'error: job 0: Broken.\n']);
    expect(json()).toEqual([{ results: [[30], [2], [1]], most: 2 }]);
  });
});

describe.skipIf(process.platform === 'win32')('interrupts', () => {
  test.each(['SIGINT', 'SIGTERM'])(
    '%s aborts the signal, starts no more jobs and exits 130',
    async (signal) => {
      const app = start(
        `await cli.runJobs(session, [1, 2], { label: String }, (n) => { session.print('job ' + n); return sleep(1e6, 0, session); });`,
      );
      await app.printed(/job 1/);
      app.child.kill(signal);
      expect(await app).toMatchObject({ code: 130, stdout: 'job 1\n', stderr: 'Interrupted.\n' });
    },
  );

  test('a signal that arrives twice in an instant counts once', async () => {
    const app = start(
      `process.emit('SIGINT'); process.emit('SIGINT'); await sleep(10); session.print('tidied');`,
    );
    expect(await app).toMatchObject({ code: 130, stdout: 'tidied\n' });
  });

  test('a second Ctrl+C exits at once', async () => {
    const app = start(
      `process.emit('SIGINT'); await sleep(300); process.emit('SIGINT'); session.print('went on');`,
    );
    expect(await app).toMatchObject({ code: 130, stdout: '' });
  });

  test('an app that ignores the signal is ended anyway', async () => {
    const app = start(`session.note('ready'); await sleep(1e6);`);
    await app.printed(/ready/);
    app.child.kill('SIGINT');
    expect((await app).code).toBe(130);
  });
});
