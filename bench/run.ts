// The benchmarks. docs/speed.md has the figures and the method. Usage: npm run bench [-- GROUP...]
import { availableParallelism, cpus } from 'node:os';
import { primitives } from './primitives.js';
import { type Group, printTable } from './report.js';
import { site, tenfold } from './site.js';
import { library, lookups, reference } from './suites.js';

const GROUPS: Record<string, Group> = { primitives, reference, library, lookups, site, tenfold };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GROUPS);
if (!names.every((name) => Object.hasOwn(GROUPS, name))) {
  console.error(`The groups are ${Object.keys(GROUPS).join(', ')}.`);
  process.exit(2);
}

// With this set, every Node process first loads the certificates, which would pad `node -e 0`.
delete process.env.NODE_EXTRA_CA_CERTS;

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
await printTable(Object.entries(GROUPS).filter(([name]) => names.includes(name)));
