import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { chromium, firefox } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { findTool } from '../support/tools.js';

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** In place of the permissions, which Firefox does not have for the clipboard. */
const FIREFOX_PREFERENCES = { 'dom.events.testing.asyncClipboard': true };

/**
 * Debian's own browsers, by the name of their command. Firefox is driven over WebDriver BiDi, which is why
 * playwright-core stays at 1.64: later versions open no page without a command that Firefox ESR 153 lacks.
 */
export const launch = (command = 'chromium') =>
  command === 'chromium'
    ? chromium.launch({ executablePath: findTool(command), args: FLAGS })
    : firefox.launch({
        channel: 'moz-firefox',
        executablePath: findTool(command),
        firefoxUserPrefs: FIREFOX_PREFERENCES,
      });

/** A page in a profile of its own, closed after the test. An exception in the page fails the test. */
export async function openPage(browser, url, options = {}) {
  const context = await browser.newContext({
    ...(browser.browserType() === chromium && { permissions: ['clipboard-read', 'clipboard-write'] }),
    ...options,
  });
  // A watchdog, as generous as the test's own.
  context.setDefaultTimeout(100_000);
  const errors = [];
  context.on('weberror', (event) => errors.push(event.error()));
  onTestFinished(async () => {
    await context.close();
    if (errors.length > 0) throw errors[0];
  });
  const page = await context.newPage();
  if (url) await page.goto(url);
  return page;
}

export async function copyWith(page, button) {
  // The message fades, so a poll could miss it.
  await page.evaluate(() => {
    const toast = document.querySelector('.toast');
    window.announced = new Promise((resolve) => {
      const observer = new MutationObserver(() => toast.textContent && resolve(toast.textContent));
      observer.observe(toast, { childList: true });
    });
  });
  await button.click();
  expect(await page.evaluate(() => window.announced)).toMatch(/^Copied/);
  return page.evaluate(() => navigator.clipboard.readText());
}

/** The site at `url` as GitHub Pages would serve it: with no isolation headers. */
export async function withoutIsolation(url) {
  const server = createServer((incoming, response) => {
    // A connection that is kept could be reused just as the server's idle timer closes it.
    request(new URL(incoming.url, url), { agent: false }, (answer) => {
      const headers = Object.entries(answer.headers).filter(([name]) => !name.startsWith('cross-origin-'));
      answer.pipe(response.writeHead(answer.statusCode, Object.fromEntries(headers)));
    }).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return Object.assign(new URL(url), { port: server.address().port }).href;
}
