// `run-case NAME quick|full` prints one comparison as JSON.
import { cases } from './cases.js';

const [name, size] = process.argv.slice(2);
console.log(JSON.stringify(await cases.find((known) => known.name === name)?.run(size === 'quick')));
