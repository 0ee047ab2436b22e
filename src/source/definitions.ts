// The author's own macros and column types. They may hide a rule, a span or whole rows.
import { textIn } from './extent.js';
import type { Scanner } from './scanner.js';

export interface Definition {
  /** Its arguments, in the letters of `Scanner.take`. */
  signature: string;
  body: string;
}

export interface Definitions {
  macros: Map<string, Definition>;
  columnTypes: Map<string, Definition>;
}

const DEFINING =
  /^(?:(?:(?:re)?new|provide)(?:command|robustcmd|environment)|DeclareRobustCommand|newcolumntype|[egx]?def|(?:New|Renew|Provide|Declare)(?:Expandable)?Document(?:Command|Environment))$/;

export const isDefining = (command: string): boolean => DEFINING.test(command);

function signatureOf(count: number, hasOption: boolean): string {
  return hasOption ? `o${'m'.repeat(Math.max(0, count - 1))}` : 'm'.repeat(count);
}

/** Takes the definition whose command the scanner has just passed. That of an environment has no `kind`. */
export function takeDefinition(
  command: string,
  scanner: Scanner,
): { name: string; kind?: keyof Definitions; definition: Definition } {
  const [, name = ''] = scanner.takeTexts('sm');
  let signature: string;
  if (command.endsWith('def')) signature = 'm'.repeat(scanner.match(/[^{}]{0,200}/y).split('#').length - 1);
  else if (command.includes('Document'))
    signature = (scanner.takeTexts('m')[0] ?? '').replace(/O\{[^{}]*\}/g, 'o').replace(/[^mos]/g, '');
  else {
    const [count, option] = scanner.take('oo');
    signature = signatureOf(Math.min(9, Number(textIn(scanner.mask, count)) || 0), option !== undefined);
  }
  const isEnvironment = /environment$/i.test(command);
  const [body = ''] = scanner.takeTexts('m');
  // Where authors leave out an environment's closing code, TeX takes the empty line after it for that.
  if (isEnvironment && scanner.peek(() => scanner.match(/\s*\{/y))) scanner.take('m');
  const kind = isEnvironment ? undefined : command === 'newcolumntype' ? 'columnTypes' : 'macros';
  return { name: name.trim().replace(/^\\/, ''), kind, definition: { signature, body } };
}

export function expand({ body }: Definition, values: readonly string[]): string {
  return body.replace(/#(\d)/g, (_, number: string) => values[Number(number) - 1] ?? '');
}
