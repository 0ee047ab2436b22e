// Runs the built command once, and saves the bytecode of all that it used for src/cli/launcher.ts.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { Script } from 'node:vm';
import { seededTable } from './seeded-table.js';

const [filename, sample] = ['dist/command.js', 'src/generated/sample.csv'].map((path) => resolve(path));
writeFileSync(sample, seededTable(10));
process.argv.splice(2, Number.POSITIVE_INFINITY, sample, '--theme', 'NYC');
const script = new Script(readFileSync(filename, 'latin1'), { filename });
script.runInThisContext()(createRequire(filename), filename);
process.on('exit', () => writeFileSync('dist/command.cache', script.createCachedData()));
