import type { Document, Node, Pair, Scalar } from 'yaml';
import { type Diagnostic, fail, type KeyPath, quote } from '../base/diagnostics.js';
import { loadYaml } from '../base/lazy.js';
import { enforce, limit } from '../base/limits.js';
import { LineIndex } from '../base/line-index.js';
import type { Source } from './source.js';

const BACKSLASH_HINT = "in double quotes a backslash starts an escape; put LaTeX in single quotes, as in '\\toprule'";

const SYNTAX: Record<string, [message: string, hint: string]> = {
  BAD_DQ_ESCAPE: ['this backslash is not a YAML escape', BACKSLASH_HINT],
  TAB_AS_INDENT: ['a tab indents this line', 'YAML is indented with spaces'],
  DUPLICATE_KEY: ['this key is set twice', 'merge the two, or remove one'],
  BLOCK_AS_IMPLICIT_KEY: [
    'this value holds a colon, or the next line is indented too far',
    "put the value in 'single quotes', or mend the indentation",
  ],
  MULTIPLE_DOCS: ['a second YAML document starts here', 'keep one theme, spec or config in a file'],
  BAD_SCALAR_START: ['a value cannot start with this character', "put it in 'single quotes'"],
};

/** What YAML reads without complaint, but not as its author meant. */
function findTraps(document: Document, text: string, lines: LineIndex): Diagnostic[] {
  const traps: Diagnostic[] = [];
  const add = (offset: number, message: string, hint: string): void =>
    void traps.push({ severity: 'error', message, hint, ...lines.positionAt(offset) });
  loadYaml().visit(document, {
    Scalar(_, { range, type, value }: Scalar) {
      const [start = 0, end = 0] = range ?? [];
      const hidden =
        value === null && start === end
          ? /^[ \t]*(#[\da-f]{3,8})\b/i.exec(text.slice(start, start + 80))?.[1]
          : undefined;
      if (hidden)
        add(
          text.indexOf('#', start),
          `YAML reads ${hidden} as a comment, so this value is empty`,
          `quote it: '${hidden}'`,
        );
      // The commas of rgb(1, 2, 3) would go on to make keys of its numbers, so nothing after this is worth reporting.
      const call =
        type === 'PLAIN' &&
        /^(?:rgb|cmyk)\([^)]*$/i.test(String(value)) &&
        /^\w+\([^()\n]*\)/.exec(text.slice(start, start + 80));
      if (call)
        fail('inside { } and [ ], YAML ends a value at its first comma', {
          ...lines.positionAt(start),
          hint: `quote it: '${call[0]}'`,
        });
      const escapes =
        type === 'QUOTE_DOUBLE'
          ? [...text.slice(start, end).matchAll(/\\\\|\\(?:[abefrtv][a-z]{2,}|n(?:u|oalign|ewline)\b)/g)]
          : [];
      const command = escapes.find(([match]) => match !== '\\\\');
      if (command)
        add(
          start + command.index,
          `YAML turns the start of ${command[0]} into a control character, such as a tab`,
          BACKSLASH_HINT,
        );
    },
  });
  return traps;
}

function offsetOf(document: Document, path: KeyPath, part?: 'key'): number {
  const { isMap, isSeq, isAlias } = loadYaml();
  let node = document.contents as Node | null;
  let offset = node?.range?.[0] ?? 0;
  for (const [depth, key] of path.entries()) {
    const parent = isAlias(node) ? node.resolve(document) : node;
    const pair = isMap(parent)
      ? (parent.items as Pair<Scalar, Node>[]).find((item) => String(item.key?.value) === String(key))
      : undefined;
    node = pair ? pair.value : isSeq(parent) ? (parent.items[Number(key)] as Node) : null;
    const isBlock = isMap(node) && !node.flow;
    const wantsKey = pair && (!node || isBlock || (part === 'key' && depth === path.length - 1));
    offset = (wantsKey ? pair.key : node)?.range?.[0] ?? offset;
  }
  return offset;
}

function checkNesting(text: string, lines: LineIndex): void {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/[[\]{}]|(?:- ){200}|^ {1000}/gm)) {
    depth = token.length > 1 ? Number.POSITIVE_INFINITY : Math.max(0, depth + ('[{'.includes(token) ? 1 : -1));
    enforce('nesting', depth, () => lines.positionAt(index));
  }
}

/** Parses YAML or JSON, and keeps the position of every key. */
export function parseSettings(text: string, file: string): Source {
  const lines = new LineIndex(text, file);
  checkNesting(text, lines);
  const document = loadYaml().parseDocument(text, { merge: true, prettyErrors: false, logLevel: 'silent' });
  const [error] = document.errors;
  if (error) {
    const position = lines.positionAt(error.pos[0]);
    const hash = /[:,[]\s+(#[\da-f]{3,8})\b.*[\]}]/i.exec(
      text.slice(Math.max(0, error.pos[0] - 300), error.pos[0] + 300),
    );
    if (hash?.[1])
      fail(`YAML reads ${hash[1]} as the start of a comment`, {
        ...lines.positionAt(text.indexOf(hash[0]) + hash[0].indexOf('#')),
        hint: `quote it: '${hash[1]}'`,
      });
    const [message, hint] = SYNTAX[error.code] ?? [
      `this is not valid YAML or JSON: ${error.message.replace(/^./, (first) => first.toLowerCase())}`,
      'check the indentation, quotes and brackets here and on the line above',
    ];
    fail(message, { ...position, hint });
  }
  const locate: Source['locate'] = (path, part) => lines.positionAt(offsetOf(document, path, part));
  let hasCycle = false;
  loadYaml().visit(document, {
    Alias(_, alias, ancestors) {
      hasCycle ||= ancestors.some((ancestor) => (ancestor as Node).anchor === alias.source);
    },
  });
  if (hasCycle) fail('an alias stands inside its own anchor', { file, hint: 'write the value out' });
  const faults = findTraps(document, text, lines);
  try {
    return {
      value: document.toJS({ maxAliasCount: limit('aliases') }) ?? {},
      locate,
      faults,
    };
  } catch (failure) {
    const { message } = failure as Error;
    if (/excessive alias/i.test(message)) enforce('aliases', Number.POSITIVE_INFINITY, { file });
    const name = message.split(': ').at(-1) ?? '';
    const position = lines.positionAt(Math.max(0, text.indexOf(`*${name}`)));
    return fail(`YAML cannot resolve ${quote(name)}`, {
      ...position,
      hint: "put a value that starts with * in 'single quotes'",
    });
  }
}
