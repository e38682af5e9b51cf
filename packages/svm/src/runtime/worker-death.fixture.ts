// Kills the package's workers at chosen moments, in a user's program. All threads follow one plan in shared memory.

const EVERY_THREAD = `
  const threads = process.getBuiltinModule('node:worker_threads');
  const plan = threads.workerData ?? new Int32Array(new SharedArrayBuffer(20));
  const [CAUSE, MOMENT, ARMED, DEATHS, TO_TERMINATE] = [0, 1, 2, 3, 4];
  const CAUSES = ['terminate', 'exception', 'exit', 'memory'];
  const MOMENTS = ['start', 'sweep', 'coordinate'];
  const { add, compareExchange } = Atomics;
  let role = 'coordinate';
  threads.parentPort?.on('message', ({ kind }) => (role = kind));

  function dieAt(moment) {
    if (threads.isMainThread || MOMENTS[plan[MOMENT]] !== moment || !compareExchange(plan, ARMED, 1, 0)) return;
    add(plan, DEATHS, 1);
    Atomics.notify(plan, ARMED);
    const cause = CAUSES[plan[CAUSE]];
    if (cause === 'exception') throw new Error('planted');
    if (cause === 'exit') process.exit(1);
    if (cause === 'memory') for (const heap = []; ; ) heap.push(Array(1e4).fill(0.5));
    Atomics.store(plan, TO_TERMINATE, threads.threadId);
    Atomics.wait(plan, TO_TERMINATE, threads.threadId);
  }

  dieAt('start');
  // A sweeping worker dies with its blocks added to the totals, just before it would count them as finished.
  Atomics.add = (array, index, change) => {
    if (change < 0 && role === 'sweep') dieAt('sweep');
    return add(array, index, change);
  };
  // A coordinator lets such a worker claim first, or itself dies after it has claimed blocks or a pair of classes.
  Atomics.compareExchange = (array, index, expected, next) => {
    if (role === 'coordinate' && MOMENTS[plan[MOMENT]] === 'sweep' && expected > 0) Atomics.wait(plan, ARMED, 1, 30000);
    const found = compareExchange(array, index, expected, next);
    if (role === 'coordinate' && found === expected) dieAt('coordinate');
    return found;
  };`;

/** Defines `withDeaths({ cause, moment, times }, work)`, which gives the work's result and the number of deaths. */
export const WITH_DEATHS = `${EVERY_THREAD}
  const started = new Map();
  let wanted = 0;
  const arm = () => Atomics.store(plan, ARMED, Number(plan[DEATHS] < wanted));
  threads.Worker = class extends threads.Worker {
    constructor(source, options) {
      arm();
      const resourceLimits = { maxOldGenerationSizeMb: 16 };
      super('{' + ${JSON.stringify(EVERY_THREAD)} + '}' + source, { ...options, workerData: plan, resourceLimits });
      started.set(this.threadId, this);
    }
  };
  setInterval(() => started.get(Atomics.exchange(plan, TO_TERMINATE, 0))?.terminate(), 5).unref();

  async function withDeaths({ cause, moment, times = 1 }, work) {
    // Workers that are kept from earlier work would not start again.
    if (moment === 'start') await Promise.all([...started.values()].map((worker) => worker.terminate()));
    plan.set([CAUSES.indexOf(cause), MOMENTS.indexOf(moment), 0, 0]);
    wanted = times;
    arm();
    const result = await work();
    wanted = 0;
    arm();
    return { result, deaths: plan[DEATHS] };
  }`;
