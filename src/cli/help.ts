import { inColumns } from '../base/lists.js';
import type { Flag } from './arguments.js';
import type { Command } from './command.js';
import { COMMANDS } from './command-table.js';
import { GENERAL_FLAGS } from './flags.js';

function flagRow({ name, short, value, help }: Flag): string[] {
  return [`${short ? `-${short}, ` : '    '}--${name}${value ? ` ${value}` : ''}`, help];
}

function usageOf({ name, operands, summary }: Command): string[] {
  return [`tabtheme ${name === 'render' ? '[render]' : name} ${operands}`.trim(), summary];
}

/** The help for one command. That of `render`, and of a group such as `theme`, lists the commands too. */
export function helpFor(command: Command | string): string {
  if (typeof command === 'string')
    return `Usage:\n${inColumns(COMMANDS.filter(({ name }) => name.startsWith(`${command} `)).map(usageOf)).join('\n')}\n`;
  const isMain = command.name === 'render';
  const sections = [
    ...(isMain ? [['Themes for LaTeX tables.']] : []),
    ['Usage:', ...inColumns((isMain ? COMMANDS : [command]).map(usageOf))],
    ...Object.entries({ ...command.flags, General: GENERAL_FLAGS }).map(([title, flags]) => [
      `${title}:`,
      ...inColumns(flags.map(flagRow)),
    ]),
    ['Examples:', ...command.examples.map((example) => `  ${example}`)],
  ];
  return `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
