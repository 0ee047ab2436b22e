import { join, resolve } from 'node:path';
import { shownPath } from '../../project/files.js';
import { createPack } from '../../project/scaffold.js';
import { lastValue } from '../arguments.js';
import type { Run } from '../command-table.js';

export const run: Run = async (args, terminal) => {
  const folder = resolve(args.positionals[0] ?? '');
  const { name, reference } = await createPack(folder, lastValue(args, 'name'));
  terminal.say(
    `created ${name}; edit ${shownPath(join(folder, 'themes', 'house.yaml'))}, then run npm publish or npm pack in its folder`,
  );
  terminal.say(`once it is installed: tabtheme data.csv -t ${reference}`);
  return true;
};
