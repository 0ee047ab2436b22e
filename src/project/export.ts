// Themes as LaTeX packages, for `theme export` and for the config's `exports`.

import { basename, resolve } from 'node:path';
import { fail, type Position, quote, type Report } from '../base/diagnostics.js';
import { describeLook } from '../compose/look.js';
import { notCarried, writePackage } from '../emit/sty/index.js';
import { nest } from '../schema/source.js';
import type { Project, SpecLayer } from './project.js';

export interface ExportedTheme {
  content: string;
  notCarried: string[];
}

function packageNameOf(output: string, position: Position): string {
  const name = /^([A-Za-z\d][\w.-]*)\.sty$/.exec(basename(output))?.[1];
  const hint = 'use letters, digits and hyphens, and end it in .sty, as in house.sty';
  return name ?? fail(`${quote(basename(output))} is no name for a LaTeX package`, { ...position, hint });
}

/** The theme that the layers ask for, with the config's overrides. Without an output, the package is called `house`. */
export function exportTheme(
  project: Project,
  layers: readonly SpecLayer[],
  output: { path: string; position: Position } | undefined,
  report: Report,
): ExportedTheme {
  const name = output ? packageNameOf(output.path, output.position) : 'house';
  const look = describeLook(project.job(layers).theme);
  const title = project.themeStack(layers).about.name ?? name;
  return { content: writePackage(look, { name, title }, report), notCarried: notCarried(look) };
}

/** One entry of the config's `exports`. */
export function exportFromConfig(project: Project, index: number, report: Report): { path: string; content: string } {
  const entry = project.configLayer('exports', index);
  const { output, ...spec } = (typeof entry.value === 'string' ? nest(['output'], entry.value) : entry.value) as {
    output: string;
  };
  const path = resolve(entry.folder, output);
  const { content } = exportTheme(project, [{ ...entry, value: spec }], { path, position: entry.locate([]) }, report);
  return { path, content };
}
