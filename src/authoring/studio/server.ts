import { randomBytes } from 'node:crypto';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type Diagnostic, fail, type Report, UsageError } from '../../base/diagnostics.js';
import { Disk, readStream } from '../../disk/files.js';
import { Project } from '../../project/project.js';
import type { FileOptions } from '../../project/public-types.js';
import { isMap } from '../../schema/source.js';
import { attempt, faultsOf, isError } from '../../web/studio/model/attempt.js';
import { draw, writeLatex } from '../../web/studio/model/drawing.js';
import type { Order, Workspace } from '../../web/studio/model/workspace.js';
import { hasToken, LOOPBACK, refusalOf } from './guard.js';
import { openHome, saveHome } from './home.js';
import { hasTex, readOrder, typeset } from './orders.js';
import { studioPage } from './page.js';
import { type Loaded, loadGuestWorkspace, loadWorkspace, type StudioRequest } from './workspace.js';

export interface ServerOptions {
  port: number;
  files: FileOptions;
  report: Report;
  onListening(url: string): void;
}

const HEADERS = {
  'cache-control': 'no-store',
  'x-content-type-options': 'nosniff',
  'content-security-policy': "frame-ancestors 'none'",
};

type Action = (loaded: Loaded, body: Order & { version?: unknown }) => Promise<unknown>;

const ACTIONS: Record<string, Action> = {
  '/pdf': typeset,
  '/drawing': async (loaded, order) => draw(...(await readOrder(loaded, order))),
  '/latex': async (loaded, order) => writeLatex(...(await readOrder(loaded, order))),
  async '/save'({ path }, { text, version }) {
    if (path === undefined) fail('no theme file is open', { hint: 'download the theme, or run tabtheme studio FILE' });
    if (typeof text !== 'string') fail('this request holds no theme');
    return { version: await saveHome(path, text, String(version)) };
  },
};

async function bodyOf(incoming: IncomingMessage): Promise<Order> {
  const text = new TextDecoder().decode(await readStream(incoming, 'the request'));
  const { value } = attempt((): unknown => JSON.parse(text));
  return isMap(value) ? (value as unknown as Order) : fail('this request is not a JSON map');
}

class StudioServer {
  private readonly token = randomBytes(16).toString('hex');
  private readonly listeners = new Set<ServerResponse>();
  private readonly server: Server = createServer((incoming, response) => this.answer(incoming, response));
  private readonly hasTex = hasTex();

  constructor(private loaded: Loaded) {}

  /** Gives the address to open. */
  async listen(port: number): Promise<string> {
    await new Promise<void>((listening, failed) =>
      this.server.once('error', failed).listen(port, LOOPBACK, listening),
    ).catch((error) =>
      fail(`cannot listen on port ${port}: ${error.code === 'EADDRINUSE' ? 'it is in use' : error.code}`, {
        hint: 'choose another with --port, or leave that out for a free one',
      }),
    );
    return `http://${LOOPBACK}:${this.port}/?token=${this.token}`;
  }

  show(loaded: Loaded): void {
    this.loaded = loaded;
    for (const listener of this.listeners) listener.write('data: changed\n\n');
  }

  private get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  private get workspace(): Workspace {
    return { ...this.loaded.workspace, server: { hasTex: this.hasTex } };
  }

  private async answer(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    const send = (status: number, type: string, body: string): void =>
      void response.writeHead(status, { ...HEADERS, 'content-type': `${type}; charset=utf-8` }).end(body);
    const sendJson = (status: number, value: unknown): void => send(status, 'application/json', JSON.stringify(value));
    const refuse = (status: number, message: string): void =>
      sendJson(status, [{ severity: 'error', message, hint: 'open the address that `tabtheme studio` has printed' }]);
    const refusal = refusalOf(incoming, this.port);
    if (refusal) return refuse(403, refusal);
    const [path = ''] = (incoming.url ?? '').split('?');
    const action = incoming.method === 'POST' && Object.hasOwn(ACTIONS, path) ? ACTIONS[path] : undefined;
    const wanted = incoming.method === 'GET' ? path : undefined;
    try {
      if (!hasToken(incoming, this.token)) {
        if (wanted !== '/') return refuse(403, 'this page lacks the token of the running studio');
        return send(200, 'text/html', studioPage(await loadGuestWorkspace()));
      }
      if (action) {
        const body = await bodyOf(incoming);
        return sendJson(200, await action(this.loaded, body));
      }
      if (wanted === '/') return send(200, 'text/html', studioPage(this.workspace));
      if (wanted === '/workspace') return sendJson(200, this.workspace);
      if (wanted !== '/events') return refuse(404, 'there is no such page');
      response.writeHead(200, { ...HEADERS, 'content-type': 'text/event-stream' }).write('data: ready\n\n');
      this.listeners.add(response.once('close', () => this.listeners.delete(response)));
    } catch (error) {
      sendJson(422, faultsOf(error));
    }
  }
}

/** After a fault in the config or a spec, the theme can still be edited, but the table would be a wrong one. */
function withFaults({ workspace, ...rest }: Loaded, faults: Diagnostic[]): Loaded {
  const given = workspace.given && { ...workspace.given, table: undefined, messages: [] };
  const { path } = rest;
  const reopened = attempt(() => (path ? openHome(new Disk(), path, () => workspace.opened.text) : undefined));
  return { ...rest, workspace: { ...workspace, opened: reopened.value ?? workspace.opened, given, messages: faults } };
}

/** Serves the studio on the loopback address until the process ends. */
export function serveStudio(
  request: StudioRequest,
  { port, files, report, onListening }: ServerOptions,
): Promise<never> {
  let server: StudioServer | undefined;
  let sound: Loaded | undefined;
  let home: { path?: string } | undefined;

  const load = async (open: () => Promise<Project>): Promise<Loaded> => {
    try {
      sound = await loadWorkspace(await open(), request, (path) => !home || path === home.path);
      home ??= { path: sound.path };
      return sound;
    } catch (error) {
      if (error instanceof UsageError && !server) throw error;
      sound ??= await loadWorkspace(await Project.open({ config: false }), { ...request, layersIn: () => [] });
      return withFaults(sound, faultsOf(error));
    }
  };

  let warnings: Diagnostic[] = [];
  return Project.watch(
    files,
    (warning) => warnings.push(warning),
    async (open) => {
      warnings = [];
      const loaded = await load(open);
      loaded.workspace.messages.push(...warnings);
      if (server) return server.show(loaded);
      server = new StudioServer(loaded);
      const url = await server.listen(port);
      const { messages, given } = loaded.workspace;
      [...messages, ...(given?.messages ?? [])].filter(isError).forEach(report);
      onListening(url);
    },
  );
}
