import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Route } from '../site/route.ts';
import { InputError } from '../support/diagnostics.ts';
import { rewriteUrls } from '../support/rewrite-urls.ts';
import { decodePath, encodePath, splitSuffix, toAscii } from '../support/urls.ts';
import { findRoute } from './find-route.ts';
import { isOwnHost } from './listen.ts';
import { EVENTS_PATH, SCRIPT, SCRIPT_PATH, withReloadScript, type LiveReload } from './live-reload.ts';
import { localUrl } from './local-config.ts';
import { errorPage, missingPage } from './pages.ts';
import type { Preview } from './preview.ts';
import { asInputError } from './reloader.ts';
import { HTML, sendBytes, sendFile, TEXT, typeOf } from './send.ts';

/** What a request needs of the server. */
export interface Serving {
  readonly origin: string;
  readonly bind: string;
  readonly live: LiveReload;
  current(): Promise<Preview | InputError>;
  onRenderError(error: InputError): void;
}

interface Exchange {
  readonly response: ServerResponse;
  readonly serving: Serving;
  /** The version of the site that answers it. */
  readonly version: string;
}

export async function respond(request: IncomingMessage, response: ServerResponse, serving: Serving): Promise<void> {
  response.setHeader('cache-control', 'no-store');
  const [written, query] = splitSuffix(request.url ?? '/');
  if (!isOwnHost(request.headers.host ?? '', serving.bind))
    sendBytes(response, 403, TEXT, `This server does not answer to that host name. Use ${serving.origin}/\n`);
  else if (request.method !== 'GET' && request.method !== 'HEAD')
    sendBytes(response.setHeader('allow', 'GET, HEAD'), 405, TEXT, 'A static site can only be read.\n');
  else if (written === SCRIPT_PATH) sendBytes(response, 200, 'text/javascript', SCRIPT);
  else if (written === EVENTS_PATH) serving.live.connect(response);
  else {
    const preview = await serving.current();
    const exchange = { response, serving, version: serving.live.version };
    if (preview instanceof InputError) sendPage(exchange, 500, errorPage(preview.problems));
    else await sendPath(exchange, written, query, preview);
  }
}

async function sendPath(exchange: Exchange, written: string, query: string, preview: Preview): Promise<void> {
  const path = decodePath(written);
  const match = findRoute(preview, path);
  if (match.kind === 'folder') redirect(exchange.response, `${written}/${query}`);
  else if (match.kind === 'above') redirect(exchange.response, toAscii(encodePath(match.site.mount)));
  else if (match.kind === 'found') await sendRoute(exchange, 200, match.route, preview);
  else if (match.kind === 'inside') await sendRoute(exchange, 200, match.route, preview, match.inner);
  else if (match.route) await sendRoute(exchange, 404, match.route, preview);
  else sendPage(exchange, 404, missingPage(path, match.site));
}

async function sendRoute(
  exchange: Exchange,
  status: number,
  route: Route,
  preview: Preview,
  inner = '',
): Promise<void> {
  const { response, serving, version } = exchange;
  try {
    const contents = await preview.render(route, inner);
    const type = typeOf(inner || route.path) ?? (route.topic === undefined ? undefined : HTML);
    if (contents === undefined) sendBytes(response, 404, TEXT, 'There is no such file.\n');
    else if (typeof contents === 'string') {
      const text = type === HTML ? rewriteUrls(contents, (url) => localUrl(url, preview.local)) : contents;
      // Links follow the name that the browser used, which a forwarded port or another device changes.
      const moved = text.replaceAll(serving.origin, `http://${response.req.headers.host ?? ''}`);
      if (type === HTML) sendPage(exchange, status, moved);
      else sendBytes(response, status, type ?? TEXT, moved);
    } else if (type === HTML) {
      // A file that is copied may be in any encoding, and Latin-1 keeps every byte.
      const bytes = 'copyOf' in contents ? await readFile(contents.copyOf) : Buffer.from(contents);
      const html = withReloadScript(bytes.toString('latin1'), version);
      sendBytes(response, status, 'text/html', Buffer.from(html, 'latin1'));
    } else if ('copyOf' in contents)
      await sendFile(response, status, type ?? 'application/octet-stream', contents.copyOf);
    else sendBytes(response, status, type ?? 'application/octet-stream', contents);
  } catch (thrown) {
    const error = asInputError(thrown, route.origin.file);
    serving.onRenderError(error);
    if (response.headersSent) response.destroy();
    else sendPage(exchange, 500, errorPage(error.problems));
  }
}

function sendPage({ response, version }: Exchange, status: number, html: string): void {
  sendBytes(response, status, HTML, withReloadScript(html, version));
}

/** Not a permanent one, which the browser would apply to the next site on this port. */
function redirect(response: ServerResponse, location: string): void {
  response.writeHead(302, { location }).end();
}
