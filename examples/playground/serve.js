// Bundles the page once and serves it to this computer alone. PORT=0 takes any free port.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  'img-src data:',
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const bundle = buildSync({
  entryPoints: [here('main.js')],
  bundle: true,
  minify: true,
  sourcemap: 'inline',
  format: 'esm',
  write: false,
});
const files = new Map([
  ['/', ['text/html', readFileSync(here('index.html'))]],
  ['/style.css', ['text/css', readFileSync(here('style.css'))]],
  ['/main.js', ['text/javascript', bundle.outputFiles[0].text]],
]);

const server = createServer((request, response) => {
  const [type, body] = files.get(request.url.split('?')[0]) ?? [];
  if (!body) return void response.writeHead(404).end('Not found');
  response.writeHead(200, { 'Content-Type': `${type}; charset=utf-8`, 'Content-Security-Policy': POLICY }).end(body);
});

function fail(reason) {
  console.error(`Cannot serve the playground: ${reason}. Set PORT to a free port from 0 to 65535.`);
  process.exit(1);
}

const port = process.env.PORT || '4173';
if (!/^\d+$/.test(port) || Number(port) > 65535) fail(`"${port}" is not a port`);
server.on('error', (error) => fail(error.message));
server.listen(Number(port), '127.0.0.1', () => console.log(`Playground: http://127.0.0.1:${server.address().port}/`));
