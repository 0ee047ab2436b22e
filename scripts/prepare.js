// Runs on `npm install`, `npm pack` and installs from git.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// A global install from git does not fetch the development dependencies, which the build needs.
if (!existsSync('node_modules/esbuild')) {
  execSync('npm install --global=false --prefix . --include=dev --ignore-scripts', { stdio: 'inherit' });
}
await import('./build.js');
