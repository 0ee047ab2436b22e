import { parseArgs } from 'node:util';
import { closest, usageError } from '../base/diagnostics.js';

export interface Flag {
  name: string;
  /** One letter; or two, as in tably's -ff and -oo. */
  short?: string;
  /** What the help calls its value. Unset for a switch; ending in `...` for one that takes all the words after it. */
  value?: string;
  help: string;
}

export interface Arguments {
  positionals: string[];
  /** The values of each flag that was given, in order. A switch has none. */
  flags: Map<string, string[]>;
}

const takesList = (flag: Flag | undefined): boolean => flag?.value?.includes('...') === true;

export function parseArguments(words: readonly string[], known: readonly Flag[]): Arguments {
  const options = Object.fromEntries(
    known.map((flag) => [
      flag.name,
      {
        type: flag.value && !takesList(flag) ? ('string' as const) : ('boolean' as const),
        ...(flag.short?.length === 1 && { short: flag.short }),
      },
    ]),
  );
  const doubled = new Map(
    known.flatMap(({ short, name }) => (short?.length === 2 ? [[`-${short}`, `--${name}`]] : [])),
  );
  const isFlag = (word: string): boolean =>
    known.some(({ name, short }) => word === `--${name}` || word === `-${short}`);
  const { tokens } = parseArgs({
    args: words.map((word) => doubled.get(word) ?? word),
    options,
    strict: false,
    tokens: true,
  });
  const parsed: Arguments = { positionals: [], flags: new Map() };
  let collecting = parsed.positionals;
  for (const token of tokens) {
    if (token.kind === 'positional') collecting.push(token.value);
    else collecting = parsed.positionals;
    if (token.kind !== 'option') continue;
    const flag = known.find(({ name }) => name === token.name);
    if (!flag) {
      const likely =
        token.name.length > 1
          ? closest(
              token.name,
              known.map(({ name }) => name),
            )
          : undefined;
      usageError(`unknown option ${token.rawName}`, likely && `did you mean --${likely}?`);
    }
    const isMissing = token.value === undefined || (!token.inlineValue && isFlag(token.value));
    if (flag.value && !takesList(flag) && isMissing)
      usageError(`${token.rawName} needs a value`, `write ${token.rawName} ${flag.value}`);
    if (!flag.value && token.value !== undefined) usageError(`${token.rawName} takes no value`);
    const values = parsed.flags.get(flag.name) ?? [];
    parsed.flags.set(flag.name, values);
    if (token.value !== undefined) values.push(token.value);
    if (takesList(flag)) collecting = values;
  }
  return parsed;
}

export function lastValue({ flags }: Arguments, name: string): string | undefined {
  return flags.get(name)?.at(-1);
}

/** The command line again, without some of its flags. */
export function wordsOf({ positionals, flags }: Arguments, leftOut: readonly string[]): string[] {
  const written = [...flags].filter(([name]) => !leftOut.includes(name));
  const wordsFor = ([name, values]: [string, string[]]): string[] =>
    values.length === 0 || name === 'units'
      ? [`--${name}`, ...values]
      : values.flatMap((value) => [`--${name}`, value]);
  return [...positionals.map((path) => path.replace(/^-(?=.)/, './-')), ...written.flatMap(wordsFor)];
}
