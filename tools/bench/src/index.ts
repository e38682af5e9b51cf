// `npm run bench -- [topic] [flags]` runs one benchmark: the solver's, unless another is named.
const TOPICS = [
  'solver',
  'public',
  'wide',
  'linear',
  'kernels',
  'global',
  'global/noisy',
  'local',
  'programs',
  'tuner',
  'read',
  'patch',
  'follow',
];

const topic = TOPICS.includes(process.argv[2]) ? process.argv.splice(2, 1)[0] : 'solver';
if (process.argv.includes('--help')) console.log(`npm run bench -- [${TOPICS.join('|')}] [options]\n`);
// npm runs its scripts in the workspace root, and paths are meant from where it was called.
process.chdir(process.env.INIT_CWD ?? '.');
// Peers get one thread, whichever BLAS they link.
Object.assign(process.env, { OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' });
await import(`./${topic}/main.js`);
