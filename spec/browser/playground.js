// Starts the playground as `npm run playground` does, and works it as a visitor would.
import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const SERVE = fileURLToPath(new URL('../../examples/playground/serve.js', import.meta.url));

export function startPlayground() {
  const server = spawn(process.execPath, [SERVE], { env: { ...process.env, PORT: '0' }, stdio: ['ignore', 'pipe', 2] });
  const stop = () => server.kill();
  process.on('exit', stop);
  return new Promise((resolve, reject) => {
    server.stdout.once('data', (line) => resolve({ url: /http\S+/.exec(line)[0], stop }));
    server.on('exit', (code) => reject(new Error(`The playground ended with ${code}`)));
  });
}

export const shape = (page, name) => page.locator('#shapes').getByLabel(name, { exact: true });
export const click = (page, name) => page.getByRole('button', { name, exact: true }).click();
export const steps = (page) => page.locator('#steps button').allTextContents();
/** Without what shows the selection. */
export const picture = async (page) =>
  (await page.locator('#shapes').innerHTML()).replace(/ (aria-selected|tabindex)="[^"]*"/g, '');

export async function drag(page, name, dx, dy, midway) {
  const { x, y, width, height } = await shape(page, name).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 3);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + dx / 2, y + height / 3 + dy / 2, { steps: 3 });
  await midway?.();
  await page.mouse.move(x + width / 2 + dx, y + height / 3 + dy, { steps: 3 });
  await page.mouse.up();
}

export async function paint(page, name, colour) {
  await drag(page, name, 0, 0);
  await click(page, colour);
}

export async function middleOf(page, name) {
  const { x, y, width, height } = await shape(page, name).boundingBox();
  return [x + width / 2, y + height / 2];
}
