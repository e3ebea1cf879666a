// Renews docs/images/playground.png. Needs the build and Chromium, as `npm run test:browser` does.
import { fileURLToPath } from 'node:url';
import { launchChromium } from '../spec/browser/chromium.js';
import { click, drag, paint, startPlayground } from '../spec/browser/playground.js';

const { url, stop } = await startPlayground();
const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1140, height: 760 }, deviceScaleFactor: 1.5 });
await page.goto(url);
await drag(page, 'sun', -150, 10);
await paint(page, 'roof', 'indigo');
await drag(page, 'hill', -20, 0);
await click(page, 'Settings');
await page.getByLabel('Title').fill('Evening in the hills');
await click(page, 'Save');
await paint(page, 'sun', 'coral');
await paint(page, 'house', 'sky');
await drag(page, 'tree', 0, -40);
await click(page, 'Paint the sun coral');
await drag(page, 'sun', 0, 0);
await page.screenshot({ path: fileURLToPath(new URL('../docs/images/playground.png', import.meta.url)) });
await browser.close();
stop();
