// Gets everything ready for the tests: npm packages, system tools and a fresh build.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { ensureCondaTools } from './conda-tools.js';
import { findMissing } from './system-tools.js';

if (!existsSync('node_modules/vitest')) execSync('npm ci --include=dev --ignore-scripts', { stdio: 'inherit' });

let missing = findMissing();
const names = () => Object.values(missing).flat();
if (names().length > 0 && process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
  console.log(`Installing what the tests need, with apt-get: ${names().join(' ')}`);
  const options = {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  };
  try {
    execFileSync('apt-get', ['update'], options);
    execFileSync('apt-get', ['install', '--yes', '--no-install-recommends', ...names()], options);
  } catch {
    console.error('apt-get failed.');
  }
  missing = findMissing();
}
if (names().length > 0) {
  console.error(
    `Tools are missing. On Debian or Ubuntu:\n  sudo apt-get install --no-install-recommends ${names().join(' ')}`,
  );
  if (process.env.CI === 'true') process.exit(1);
  console.error('The tests that need them are SKIPPED.\n');
}

const fromConda = ensureCondaTools();

await import('./build.js');
const available = Object.entries(missing).map(([group, lacking]) => [group, lacking.length === 0]);
writeFileSync('src/generated/tools.json', JSON.stringify({ ...Object.fromEntries(available), ...fromConda }));
