import { fstatSync, statSync } from 'node:fs';
import { type Diagnostic, fail, formatDiagnostic, printable } from '../base/diagnostics.js';
import { STDERR, STDIN, STDOUT, writeDirectly } from '../project/standard-streams.js';

const COLORS = { error: 31, warning: 33, note: 36 };

const terminals = new Map<number, boolean>();

/** Node's streams take milliseconds to set up, so they are touched only for a device that may be a terminal. */
function isTerminal(descriptor: number): boolean {
  if (!terminals.has(descriptor)) {
    const stats = fstatSync(descriptor);
    const mayBe = stats.isCharacterDevice() && stats.rdev !== statSync('/dev/null', { throwIfNoEntry: false })?.rdev;
    terminals.set(descriptor, mayBe && (descriptor === STDOUT ? process.stdout : process.stderr).isTTY === true);
  }
  return terminals.get(descriptor) === true;
}

export const hasPipedInput = (): boolean => !fstatSync(STDIN).isCharacterDevice();
export const printsToTerminal = (): boolean => isTerminal(STDOUT);

function writeAll(descriptor: number, content: string | Uint8Array): void {
  // Only the stream knows how to put UTF-8 on a Windows console.
  if (isTerminal(descriptor)) return void (descriptor === STDOUT ? process.stdout : process.stderr).write(content);
  writeDirectly(descriptor, content);
}

export function print(content: string | Uint8Array): void {
  writeAll(STDOUT, content);
}

/** Everything that is not the result goes to stderr, through this. */
export class Terminal {
  isQuiet = false;
  isStrict = false;
  private warnings = 0;
  private showsProgress = false;

  readonly report = (diagnostic: Diagnostic): void => {
    const { severity } = diagnostic;
    if (severity === 'warning') this.warnings++;
    if (this.isQuiet && severity !== 'error' && !(severity === 'warning' && this.isStrict)) return;
    const text = formatDiagnostic(diagnostic);
    const isColored = !process.env.NO_COLOR && process.env.TERM !== 'dumb' && isTerminal(STDERR);
    this.write(isColored ? text.replace(`${severity}:`, `\x1b[1;${COLORS[severity]}m$&\x1b[0m`) : text);
  };

  say(message: string): void {
    if (!this.isQuiet) this.write(printable(message));
  }

  /** A line that the next one replaces, on a terminal only. An empty message removes it. */
  progress(message: string): void {
    if (this.isQuiet || (message === '' && !this.showsProgress) || !isTerminal(STDERR)) return;
    const width = Math.max(1, (process.stderr.columns || 80) - 1);
    writeAll(STDERR, `\r${printable(message).slice(0, width).padEnd(width)}\r`);
    this.showsProgress = message !== '';
  }

  /** Call before anything is written. */
  failIfStrict(): void {
    if (this.isStrict && this.warnings > 0)
      fail('there are warnings, and --strict is set', { hint: 'settle them, or leave out --strict' });
  }

  private write(line: string): void {
    this.progress('');
    writeAll(STDERR, `${line}\n`);
  }
}
