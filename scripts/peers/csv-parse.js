// The floor for any converter in Node: read, parse and join, with no escaping and no layout.
import { readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';

const rows = parse(readFileSync(process.argv[2]));
writeFileSync(1, rows.map((row) => row.join(' & ')).join(' \\\\\n'));
