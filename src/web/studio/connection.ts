// The page's side of the talk with `tabtheme studio`.
import { useEffect, useState } from 'preact/hooks';
import { fail, TabthemeError } from '../../base/diagnostics.js';
import { TOKEN_HEADER, type Workspace } from './model/workspace.js';

const token = (): string => new URLSearchParams(location.search).get('token') ?? '';

export async function post<T>(path: string, body: unknown): Promise<T> {
  const headers = { [TOKEN_HEADER]: token() };
  const response = await fetch(path, { method: 'POST', headers, body: JSON.stringify(body) }).catch(() =>
    fail('the studio has stopped', { hint: 'your work is still here: Export has it' }),
  );
  const answer = await response.json();
  if (!response.ok) throw new TabthemeError(answer);
  return answer;
}

/** The workspace as the disk has it now. */
export function useWorkspace(initial: Workspace): { workspace: Workspace; isLost: boolean } {
  const [workspace, setWorkspace] = useState(initial);
  const [isLost, setLost] = useState(false);
  useEffect(() => {
    if (!initial.server) return;
    let [latest, shown] = [0, JSON.stringify(initial)];
    const refresh = async (): Promise<void> => {
      const request = ++latest;
      const response = await fetch('/workspace', { headers: { [TOKEN_HEADER]: token() } });
      // Another studio may have taken the port since.
      if (!response.ok) return setLost(true);
      const text = await response.text();
      if (request !== latest) return;
      // A config's functions can change with no trace in the workspace.
      if (text !== shown || text.includes('"hasFunctions":true')) setWorkspace(JSON.parse(text));
      shown = text;
      setLost(false);
    };
    const events = new EventSource(`/events?${new URLSearchParams({ token: token() })}`);
    events.addEventListener('message', () => refresh().catch(() => setLost(true)));
    events.addEventListener('error', () => setLost(true));
    return () => events.close();
  }, [initial]);
  return { workspace, isLost };
}
