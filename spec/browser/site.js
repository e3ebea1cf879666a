// Serves spec/browser/pages, bundled with the built package as an application would bundle it.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const pageWith = (script) =>
  `<!doctype html><link rel="icon" href="data:,"><script type="module" src="/${script}"></script><body>`;
const STRICT = { 'Content-Security-Policy': "default-src 'none'; script-src 'self'; img-src data:" };

function script(name) {
  const entry = fileURLToPath(new URL(`pages/${name}`, import.meta.url));
  const { outputFiles } = buildSync({ entryPoints: [entry], bundle: true, format: 'esm', write: false });
  return [{ 'Content-Type': 'text/javascript; charset=utf-8' }, outputFiles[0].text];
}

/** `onResult` gets the JSON that a page posts. */
export async function serveSite(onResult) {
  const routes = new Map([
    ['/', [{ 'Content-Type': 'text/html' }, pageWith('page.js')]],
    ['/strict', [{ 'Content-Type': 'text/html', ...STRICT }, pageWith('page.js')]],
    ['/posting', [{ 'Content-Type': 'text/html' }, pageWith('posting.js')]],
    ['/posting.js', script('posting.js')],
    ['/page.js', script('page.js')],
    ['/worker.js', script('worker.js')],
  ]);
  const server = createServer((request, response) => {
    if (request.method === 'POST')
      return void json(request)
        .then(onResult)
        .then(() => response.end());
    const [headers, body] = routes.get(request.url) ?? [];
    response.writeHead(body ? 200 : 404, headers).end(body);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}
