import { chromium } from 'playwright-core';
import { findBrowser } from './find-browser.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
// The tests need no network, so the browser's own traffic is turned off.
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export function launchChromium() {
  return chromium.launch({ executablePath: findBrowser(NAMES, 'CHROMIUM_PATH'), args: FLAGS });
}

/** A page with storage of its own, closed with the test. `problems` collects uncaught errors and logged ones. */
export async function openPage(browser, context, url) {
  const page = await browser.newPage({ viewport: { width: 1140, height: 720 } });
  context.after(() => page.close());
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  await page.addInitScript(() => {
    window.violations = [];
    document.addEventListener('securitypolicyviolation', (event) => window.violations.push(event.blockedURI));
  });
  await page.goto(url);
  return { page, problems };
}

/** What the page's Content-Security-Policy has blocked so far. */
export function violationsOf(page) {
  // Reports come late but in order, so one caused on purpose marks the end of the others.
  return page.evaluate(async () => {
    const marker = `${location.origin}/marker`;
    new Image().src = marker;
    while (!window.violations.includes(marker)) await new Promise((resolve) => setTimeout(resolve, 10));
    return window.violations.splice(0).filter((blocked) => blocked !== marker);
  });
}
