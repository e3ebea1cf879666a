// Playwright drives only its own build of Firefox, so here the page posts its result to the server.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { temporaryFolder } from '../runtimes/project.js';
import { assertPortable } from '../runtimes/verdict.js';
import { findBrowser } from './find-browser.js';
import { serveSite } from './site.js';

// The test needs no network, so the browser's own traffic is turned off.
const PREFERENCES = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'app.normandy.enabled': false,
  'browser.shell.checkDefaultBrowser': false,
};

test(
  'the fixture table passes in Firefox, with an iframe as the other realm',
  { timeout: 120_000 },
  async (context) => {
    const executable = findBrowser(['firefox-esr', 'firefox'], 'FIREFOX_PATH');
    const profile = temporaryFolder();
    const lines = Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});\n`);
    writeFileSync(join(profile, 'user.js'), lines.join(''));

    let receive;
    const posted = new Promise((resolve) => (receive = resolve));
    const url = `${await serveSite(receive)}/posting`;
    const firefox = spawn(executable, ['--headless', '--no-remote', '--profile', profile, url], {
      stdio: 'ignore',
      env: { ...process.env, HOME: profile },
    });
    const ended = once(firefox, 'exit');
    context.after(() => (firefox.kill(), ended));
    const endedEarly = ended.then(([code]) => ({ failures: [`Firefox ended with ${code} before it posted a result`] }));
    assertPortable(context, await Promise.race([posted, endedEarly]));
  },
);
