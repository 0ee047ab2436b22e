import { existsSync } from 'node:fs';
import { closest, suggest, TabthemeError, UsageError, usageError } from '../base/diagnostics.js';
import { VERSION } from '../generated/data.js';
import { parseArguments } from './arguments.js';
import type { Command } from './command.js';
import { COMMANDS, flagsOf } from './command-table.js';
import { helpFor } from './help.js';
import { print, Terminal } from './terminal.js';

/** The command that the words open with, and the words after it; or the name of a group, if help is wanted on that. */
function findCommand(words: string[]): [Command | string, string[]] {
  const [first = '', second = ''] = words;
  if (first === 'help') return findCommand([...words.slice(1), '--help']);
  const named = COMMANDS.find(({ name }) => name === first || name === `${first} ${second}`);
  if (named) return [named, words.slice(named.name.split(' ').length)];
  const group = COMMANDS.flatMap(({ name }) => (name.startsWith(`${first} `) ? [name.slice(first.length + 1)] : []));
  if (group.length > 0 && ['--help', '-h'].includes(second)) return [first, []];
  if (group.length > 0)
    usageError(
      second ? `unknown command \`${first} ${second}\`` : `\`${first}\` needs a command`,
      suggest(second, group, 'commands'),
    );
  const likely =
    /^[a-z]+$/.test(first) && !existsSync(first)
      ? closest(
          first,
          COMMANDS.map(({ name }) => name.split(' ')[0] ?? ''),
        )
      : undefined;
  if (likely) usageError(`there is no file or command \`${first}\``, `did you mean \`tabtheme ${likely}\`?`);
  return [COMMANDS[0] as Command, words];
}

async function main(words: string[], terminal: Terminal): Promise<boolean> {
  const answer = (text: string): true => {
    print(text);
    return true;
  };
  const [command, rest] = findCommand(words);
  if (typeof command === 'string') return answer(helpFor(command));
  const args = parseArguments(rest, flagsOf(command));
  if (args.flags.has('help')) return answer(helpFor(command));
  if (args.flags.has('version')) return answer(`${VERSION}\n`);
  const [least, most] = command.operandCount;
  if (args.positionals.length < least || args.positionals.length > most) {
    usageError(
      `\`${command.name}\` takes ${command.operands || 'no file or name'}`,
      `for example: ${command.examples[0]}`,
    );
  }
  terminal.isQuiet = args.flags.has('quiet');
  terminal.isStrict = args.flags.has('strict');
  return (await command.load()).run(args, terminal);
}

const terminal = new Terminal();
main(process.argv.slice(2), terminal).then(
  (isFine) => {
    process.exitCode = isFine ? 0 : 1;
  },
  (error: unknown) => {
    if (process.env.TABTHEME_DEBUG) throw error;
    const hint = 'a function in your config has failed, or this is a bug in tabtheme; TABTHEME_DEBUG=1 shows where';
    const faults =
      error instanceof TabthemeError
        ? error.diagnostics
        : [{ severity: 'error' as const, message: String(error), hint }];
    for (const fault of faults) terminal.report(fault);
    process.exitCode = error instanceof UsageError ? 2 : 1;
  },
);
