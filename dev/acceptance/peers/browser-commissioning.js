// Commissions a stand from the console in headless Chromium, by keyboard where a control is used:
// node browser-commissioning.js CHROMIUM URL PLANS_FOLDER REPORT_PDF [SCREENSHOT_FOLDER]
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { chromium } from "playwright-core";

const [executablePath, url, folder, pdf, screenshots] = process.argv.slice(2);
const MARKUP = "<img src=x onerror=alert(1)>";
const WAIT = "  - {wait: 10 ms, expect: {no-trip: true}}\n";
const GOOD = `version: 1\nname: Mine ${MARKUP}\nsteps:\n${WAIT.repeat(60)}`;
const browser = await chromium.launch({ executablePath });
const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
context.setDefaultTimeout(45_000);
const page = await context.newPage();
const faults = [];
page.on("pageerror", (error) => faults.push(error.stack));
page.on("dialog", () => faults.push("a dialog opened"));
page.on("console", (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));

const editor = page.locator("#plan-text");
const sees = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
const control = (name) => page.locator("#page-commissioning").getByRole("button", { name, exact: true });
const press = (name) => control(name).press("Enter");
const stored = (name) => readFileSync(`${folder}/${name}`, "utf8");

async function confirm(name) {
  await press(name);
  await page.keyboard.press("Enter");
}

async function holds(text) {
  await page.waitForFunction(([area, wanted]) => area.value === wanted, [await editor.elementHandle(), text]);
}

async function logIn(user) {
  await page.goto(`${url}/#commissioning`);
  await page.getByLabel("User").fill(user);
  await page.getByLabel("Password").fill("correct horse");
  await page.keyboard.press("Enter");
  await sees("#plan-state", folder);
}

async function look(name) {
  for (const [width, height, colorScheme] of [[390, 2600, "dark"], [1440, 1700, "light"]]) {
    await page.setViewportSize({ width, height });
    await page.emulateMedia({ colorScheme });
    if (screenshots) await page.screenshot({ path: `${screenshots}/${name}-${width}.png` });
    const cards = await page.locator("#page-commissioning .card").evaluateAll((all) => all.map((card) => [card.getBoundingClientRect().right, card.scrollWidth - card.clientWidth]));
    assert.ok(cards.length === 4 && cards.every(([right, hidden]) => right <= width && hidden <= 0), `${name} fits ${width} px: ${cards}`);
  }
}

async function probeAndGrid() {
  await press("Probe");
  await sees("#probe-state", "No mistake found");
  // The probe's own tests find mistakes. Here one is added to a real answer, to see how it is shown.
  await page.route("**/probe", async (route) => route.fulfill({ json: [{ ...(await (await route.fetch()).json())[0], mistakes: [MARKUP] }] }));
  await press("Probe");
  await sees("#probe-state", "✕ 1 mistake found");
  await sees("#probe-result .refused", MARKUP);
  await sees("#probe-result tr", /^va.*[0-9A-F]{4}.* V$/i);
  await sees("#grid-state", "output is on");
  const frequency = page.getByLabel("Grid frequency (Hz)");
  await frequency.fill("50,1");
  await frequency.press("Enter");
  await sees("#grid-readings tr", /^Frequency50\.(10|09)\d Hz1\.002/);
  await frequency.fill("60");
  await frequency.press("Enter");
  await sees("#notice", "outside grid.limits");
  await page.getByLabel("Grid voltage, line to line").fill("195");
  await press("Set voltage");
  await sees("#grid-readings tr", /^Voltage setting(194\.9|195\.)/);
  await confirm("Output off");
  await sees("#grid-state", "output is off");
  await confirm("Output on");
  await sees("#grid-state", "output is on");
}

async function findFaults() {
  await holds(stored("mine.yaml"));
  await editor.fill(`version: 1\nsteps:\n${WAIT}  - wait: ${MARKUP}\n${WAIT}`);
  await sees(".plan-lines .faulty", "✕4");
  await sees("#plan-faults", MARKUP);
  await look("plan-faults");
  await press("Line 4");
  await page.keyboard.press("Shift+End");
  await page.keyboard.type("  - step: {p: 0.5 pu}");
  await press("Check");
  await sees("#plan-faults li", /^Line 4.*would not be running/);
  await editor.fill(`version: 1\nsteps:\n  - step: {p: 0.5 pu}\n`);
  await confirm("Run plan");
  await sees("#job-result", "The plan was not started");
  await sees(".plan-lines .faulty", "✕3");
}

async function loseNothing() {
  await editor.fill(GOOD);
  await page.locator("#plan").selectOption("plans/droop.yaml");
  await sees("#plan-state", /^Save puts/);
  await page.reload();
  await holds(GOOD);
  await press("Save");
  await sees("#plan-state", "Saved in");
  assert.equal(stored("mine.yaml"), GOOD);

  await editor.fill(`${GOOD}# Mine\n`);
  writeFileSync(`${folder}/mine.yaml`, "# From an editor\n");
  await press("Save");
  await sees("#notice", "has changed since you opened it");
  const [download] = await Promise.all([page.waitForEvent("download"), press("Download")]);
  assert.equal(readFileSync(await download.path(), "utf8"), `${GOOD}# Mine\n`);
  await page.getByLabel("File name").fill("second");
  await press("Save");
  await sees("#plan-state", "Saved in");
  assert.deepEqual([stored("mine.yaml"), stored("second.yaml")], ["# From an editor\n", `${GOOD}# Mine\n`]);

  await page.locator("#plan-file").setInputFiles({ name: "brought.yaml", mimeType: "text/plain", buffer: Buffer.from("version: 1\n") });
  await holds("version: 1\n");
  await confirm("Discard edits");
  await holds("# From an editor\n");
  await page.locator("#plan").selectOption("own/second.yaml");
  await holds(`${GOOD}# Mine\n`);
}

async function run() {
  await confirm("Run plan");
  await sees("#job-result", "60 of 60 checks passed");
  await sees("#reports", "✓ Passed");
  await look("plan-passed");
}

async function observeAndPrint() {
  await context.clearCookies();
  await page.goto("about:blank");
  await logIn("observer");
  await sees("#grid-state", "Connected");
  for (const name of ["Check", "Save", "Run plan", "Set voltage", "Output off", "Clear fault"]) assert.ok(await control(name).isDisabled(), name);
  const [report] = await Promise.all([context.waitForEvent("page"), page.locator("#reports a").press("Enter")]);
  await report.locator("h1", { hasText: MARKUP }).waitFor();
  await report.pdf({ path: pdf, format: "A4" });
}

try {
  for (const step of [() => logIn("engineer"), probeAndGrid, findFaults, loseNothing, run, observeAndPrint]) await step();
  assert.deepEqual(faults, []);
  console.log("ended: well");
} catch (error) {
  console.log(`ended: ${JSON.stringify([error.stack, faults, await page.locator("body").innerText()])}`);
} finally {
  await browser.close();
}
