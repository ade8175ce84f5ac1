// Serves a built site as a static host would, with the headers that shared memory needs.
import { readFileSync, realpathSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { join, relative, sep } from 'node:path';
import sirv from 'sirv';
import { UsageError } from '../support/errors.js';
import { repairFolder } from '../support/output-folder.js';

const HEADERS = new Map([
  ['Cross-Origin-Opener-Policy', 'same-origin'],
  ['Cross-Origin-Embedder-Policy', 'require-corp'],
  ['X-Content-Type-Options', 'nosniff'],
]);

/** The real path of what `path` names, if that is inside `root` and not hidden. */
function locate(root: string, path: string): string | undefined {
  try {
    const real = realpathSync(join(root, path));
    const inside = real === root || real.startsWith(root + sep);
    return inside && !real.slice(root.length).includes(`${sep}.`) ? real : undefined;
  } catch {
    return undefined;
  }
}

function locateFile(root: string, path: string): string | undefined {
  const real = locate(root, path.endsWith('/') ? `${path}index.html` : path);
  return real && statSync(real).isFile() ? real : undefined;
}

/** The path that `build --site` gave the site's root, as its pages record it. */
function basePath(root: string): string {
  const home = locateFile(root, '/');
  const base = home && /<html[^>]* data-base="([^"]*)"/.exec(readFileSync(home, 'utf8'))?.[1];
  return (base ?? '').replace(/&#38;|&amp;/g, '&');
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

function responder(root: string, base: string): (request: IncomingMessage, response: ServerResponse) => void {
  // sirv follows symbolic links, so it is only ever asked for a real path that has been checked.
  const send = sirv(root, { dev: true, etag: true, extensions: [] });
  return (request, response) => {
    for (const [name, value] of HEADERS) response.setHeader(name, value);
    const redirect = (location: string): void => void response.writeHead(302, { Location: location }).end();
    const notFound = (): void => {
      const page = locateFile(root, '/404.html');
      response.writeHead(404, { 'Content-Type': 'text/html; charset=utf-8' });
      response.end(page ? readFileSync(page) : 'Not found');
    };
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return void response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    }
    const address = `http://localhost${request.url}`;
    if (!URL.canParse(address)) return notFound();
    const { pathname, search } = new URL(address);
    if (base && (pathname === '/' || pathname === base)) return redirect(`${base}/${search}`);
    if (!decoded(pathname).startsWith(`${decoded(base)}/`)) return notFound();

    const path = decoded(pathname).slice(decoded(base).length);
    const file = locateFile(root, path);
    if (!file) {
      return locateFile(root, `${path}/`)
        ? redirect(`${pathname.replace(/^\/+/, '/')}/${search}`)
        : notFound();
    }
    if (file.endsWith('.c')) response.setHeader('Content-Type', 'text/plain; charset=utf-8');
    request.url = `/${encodeURI(relative(root, file).split(sep).join('/'))}`;
    // Nothing here is large enough for ranges, and sirv throws on one that runs backward.
    delete request.headers.range;
    send(request, response, notFound);
  };
}

function siteRoot(folder: string): string {
  try {
    const root = realpathSync(folder);
    if (locateFile(root, '/')) return root;
  } catch {
    // A missing folder gets the same advice as an empty one.
  }
  throw new UsageError(`there is no site in ${folder}; write one with \`pthread-spec build --out DIR\``);
}

/** Resolves once the server listens on loopback. Port 0 takes any free one. */
export async function serveSite(folder: string, port: number): Promise<{ server: Server; url: string }> {
  repairFolder(folder);
  const root = siteRoot(folder);
  const base = basePath(root);
  const respond = responder(root, base);
  const server = createServer((request, response) => {
    try {
      respond(request, response);
    } catch {
      // A build may replace a file between the check and the reading.
      if (!response.headersSent) response.writeHead(500);
      response.end();
    }
  });
  await new Promise<void>((resolve, reject) => {
    server.once('error', ({ code }: NodeJS.ErrnoException) => {
      const cause =
        code === 'EADDRINUSE' ? `port ${port} is in use` : `cannot listen on port ${port} (${code})`;
      reject(new UsageError(`${cause}; choose another with --port N, or any free one with --port 0`));
    });
    server.listen(port, '127.0.0.1', resolve);
  });
  return { server, url: `http://127.0.0.1:${(server.address() as { port: number }).port}${base}/` };
}
