// One page of the console in Chromium, and what the steps of a browser test do with it.
import assert from "node:assert/strict";

const SCREENS = [[1920, 1080, "light"], [1280, 800, "dark"], [360, 740, "dark"], [360, 740, "light"], [1024, 768, "light"]];
const NARROW_SCREENS = SCREENS.slice(-2);

/** What went wrong in the page without failing a step. */
export const faults = [];
export let page;
let screenshots;

/** Without a folder, no pictures are taken. */
export async function open(browser, url, screenshotFolder) {
  screenshots = screenshotFolder;
  page = await (await browser.newContext({ viewport: { width: 1024, height: 768 } })).newPage();
  page.setDefaultTimeout(45_000);
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("dialog", () => faults.push("a dialog opened"));
  page.on("console", (message) => /Content.Security.Policy|TypeError: (?!Failed to fetch)/.test(message.text()) && faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(new URL(url).origin) || faults.push(`it asked for ${request.url()}`));
  await page.goto(url);
}

export const sees = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
export const press = (name) => page.getByRole("button", { name, exact: true }).first().click();
export const go = (name) => page.getByRole("link", { name, exact: true }).click();

export async function confirm(name) {
  await page.getByRole("button", { name, exact: true }).first().focus();
  await page.keyboard.press("Enter");
  await page.keyboard.press("Enter");
}

/**
 * Key by key, since a browser may drop a key that a field does not take.
 * @param {string | RegExp} label
 * @param {string} text
 */
export async function type(label, text) {
  await page.getByLabel(label).fill("");
  await page.getByLabel(label).pressSequentially(text);
}

export async function logIn(user, password = "correct horse") {
  await page.getByLabel("User").fill(user);
  await page.getByLabel("Password").fill(password);
  await page.keyboard.press("Enter");
}

/** On a phone and on a desktop, the page must fit, and Trip and the state must be in view with nothing over them. */
export async function look(name) {
  for (const [width, height, colorScheme] of screenshots ? SCREENS : NARROW_SCREENS) {
    await page.setViewportSize({ width, height });
    await page.emulateMedia({ colorScheme });
    await page.waitForFunction((main) => main.scrollWidth <= main.clientWidth, await page.locator("main").elementHandle()).catch(() => assert.fail(`${name} is wider than ${width}`));
    for (const id of ["#trip", "#state"]) {
      const reachable = await page.locator(id).evaluate((element) => {
        const { left, right, top, bottom } = element.getBoundingClientRect();
        return [[left + 5, top + 5], [right - 5, bottom - 5]].every(([x, y]) => element.ownerDocument.elementFromPoint(x, y) === element);
      });
      assert.ok(reachable, `${id} is in reach on ${name} at ${width}`);
    }
    if (!screenshots) continue;
    await page.waitForTimeout(300);
    await page.screenshot({ path: `${screenshots}/${name}-${width}-${colorScheme}.png` });
  }
}
