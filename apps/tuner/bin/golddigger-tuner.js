#!/usr/bin/env node
process.exitCode = await (await import('../dist/index.js')).run(process.argv.slice(2));
