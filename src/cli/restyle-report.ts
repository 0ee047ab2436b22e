// What `restyle` says about a paper, for people and for tools.
import { count, printable } from '../base/diagnostics.js';
import type { Plan, TableReport } from '../project/restyle/plan.js';

function describe({
  number,
  file,
  line,
  label,
  status,
  reason,
  found,
  lost,
  notApplied,
  fitted,
}: TableReport): string[] {
  const details: [string, string[]][] = [
    ['drops', lost],
    ['goes without', notApplied],
    ['fitted with', fitted],
  ];
  return [
    `${String(number).padStart(3)}  ${file}:${line}${label ? `  ${label}` : ''}  ${status}: ${reason ?? found.join(', ')}`,
    ...details.flatMap(([verb, items]) =>
      items.length > 0 && status === 'restyled' ? [`       ${verb} ${items.join('; ')}`] : [],
    ),
  ];
}

export function listTables({ tables, notApplied, theme }: Plan): string {
  const isRestyling = tables.some(({ status }) => status === 'restyled');
  const rest =
    isRestyling && notApplied.length > 0
      ? [`These parts of ${theme} are not applied, and stay as the paper has them: ${notApplied.join(', ')}`]
      : [];
  return printable([...tables.flatMap(describe), ...rest].map((line) => `${line}\n`).join(''));
}

export function summaryOf({ tables }: Plan): string {
  const statuses = (['restyled', 'unchanged', 'left', 'skipped'] as const).flatMap((status) => {
    const amount = tables.filter((table) => table.status === status).length;
    return amount > 0 ? [`${amount} ${status}`] : [];
  });
  return `${count(tables.length, 'table')}${statuses.length > 0 ? `: ${statuses.join(', ')}` : ''}`;
}

export function asJson(
  { theme, isVerified, notApplied, tables, changes }: Plan,
  outcome: { isWritten: boolean; backups: string[]; diffs: Buffer[] },
): string {
  const files = changes.map(({ file }, i) => ({ file, diff: outcome.diffs[i]?.toString() }));
  const report = {
    theme,
    verified: isVerified,
    written: outcome.isWritten,
    notApplied,
    tables,
    files,
    backups: outcome.backups,
  };
  return `${JSON.stringify(report, undefined, 2)}\n`;
}
