import type { Report } from './diagnostics.js';

export interface Listener {
  report: Report;
  /** Hears of slow steps. An empty message says that they are over. */
  progress(message: string): void;
}
