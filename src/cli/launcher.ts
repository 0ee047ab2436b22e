#!/usr/bin/env node
// Starts the command from bytecode that the build has saved, since compiling it takes longer than a small table does.
// A V8 of another version ignores the bytecode, and compiles the source as usual.
import { existsSync, readFileSync } from 'node:fs';
import { Script } from 'node:vm';

const filename = `${__dirname}/command.js`;
const cache = `${__dirname}/command.cache`;
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
new Script(readFileSync(filename, 'latin1'), { filename, cachedData }).runInThisContext()(require, filename);
