const app = process.argv[2];
const args = JSON.parse(process.env.GOLDDIGGER_START_ARGUMENTS ?? 'null');

if (args) {
  const { run } = await import(`../../../apps/${app}/dist/index.js`);
  process.exitCode = await run(args);
} else {
  console.error(`error: Start one app at a time, as in: nx run ${app}:start [options]`);
  process.exitCode = 2;
}
