// Uses the console in headless Chromium as its users would: node browser.js CHROMIUM URL [SCREENSHOT_FOLDER]
// It prints "do: ACTION" for what only its parent can do to the daemon, and waits for a line in reply.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import SwaggerParser from "@apidevtools/swagger-parser";
import { chromium } from "playwright-core";
import { confirm, faults, go, logIn, look, open, page, press, sees, type } from "./browser-page.js";
import { lookAtCaptures, measureWithCursors, seePhasesAndSpectrum, triggerAndOverlay } from "./browser-scope.js";

const [executablePath, url, screenshots] = process.argv.slice(2);
const MARKUP = "<img src=x onerror=alert(1)>";
const replies = createInterface({ input: process.stdin })[Symbol.asyncIterator]();
const browser = await chromium.launch({ executablePath });
const openPage = () => open(browser, url, screenshots);

async function parent(action) {
  console.log(`do: ${action}`);
  await replies.next();
}

async function startAndStep() {
  await logIn("engineer", "wrong");
  await sees("#login-error", "Wrong user name or password");
  await logIn("engineer");
  await sees("#state", "Idle");
  await typeSetpoints();
  await sees("#diagram", /ω\s+(1\.0|0\.9)/);
  await page.waitForTimeout(1500);
  await confirm("Start");
  await sees("#state", "Running");
  await page.waitForFunction(async () => (await (await fetch("api/v1/status")).json()).signals["Telemetry.Ramp"] === 1);
  await sees("#strip-values", /P 0\.(49|50)/);
  await page.waitForTimeout(2500);
  await page.getByLabel("SI units").check();
  await page.getByLabel("P set").fill("4000");
  await page.keyboard.press("Enter");
  await sees("#setpoints", "4000 W");
  await page.getByLabel("SI units").uncheck();
  await go("Scope");
  await press("Capture");
  await sees("#scope-stepper .last-step", /To0\.[78]\d+ puOvershoot\d+\.\d %/);
  await look("scope");
  await measureWithCursors();
  await seePhasesAndSpectrum();
  await triggerAndOverlay();
  await go("Overview");
  await look("overview");
}

async function typeSetpoints() {
  const inForce = async (path) => (await (await page.request.get(`${url}/api/v1/status`)).json()).parameters[path];
  const enter = async (label, text) => {
    await type(label, text);
    await page.keyboard.press("Enter");
  };
  for (const [label, path, text, value] of [
    ["P set", "Setpoints.P", "0,1", 0.1],
    ["Q set", "Setpoints.Q", "\u22120,125", -0.125],
    ["V set", "Setpoints.V", " 1,01 ", 1.01],
    ["ω set", "Setpoints.Omega", "1,0001", 1.0001],
    ["P set", "Setpoints.P", "5,0e-1", 0.5],
    ["Q set", "Setpoints.Q", "0", 0],
    ["V set", "Setpoints.V", "1.000", 1],
    ["ω set", "Setpoints.Omega", "1", 1],
  ]) {
    await enter(label, text);
    await page.waitForFunction((input) => input.value === "", await page.getByLabel(label).elementHandle());
    assert.equal(await inForce(path), value, text);
  }
  for (const [text, reason] of [
    ["1,000", "could mean 1 or 1000"],
    ["1.000,5", "has more than one separator"],
    ["0,1,", "has more than one separator"],
    ["0 1", "is not a number"],
    ["0x1", "is not a number"],
    ["1e999", "is too large"],
  ]) {
    await enter("P set", text);
    await sees("#notice", `P set: "${text}" ${reason}`);
    assert.equal(await inForce("Setpoints.P"), 0.5, text);
  }
  await type("P set", "");
}

async function identify() {
  await go("Commissioning");
  await confirm("Identify");
  await sees("#job-result", /Reactance of the line0\.(09|10)\d+ ±/);
  await look("identified");
  await press("Apply the model");
  await sees("#notice", "The model and its gains are in force");
  await go("Tuning");
  await sees("#model-findings", /Own frequency droopnone found/);
  await sees("#margins", /Gain margin\d+\.\d dB.*Phase margin\d+\.\d °/);
  await page.locator("#model-card").scrollIntoViewIfNeeded();
  await look("model");
  const [download] = await Promise.all([page.waitForEvent("download"), go("MATLAB")]);
  assert.ok(readFileSync(await download.path(), "latin1").startsWith("MATLAB 5.0"));
  await confirm("Discard model");
  await page.locator("#model-card").waitFor({ state: "hidden" });
}

async function askForOtherDesigns() {
  await sees("#ask-in-force", "Full-state feedback: damping 0.707, settling time 1.5 s");
  await type(/^Settling time/, "100");
  await sees("#verdict", /nearest ask that works is damping: 0.707, settling-time: 3\d s/);
  await type("Inertia", "20");
  assert.equal(await page.getByLabel(/^Settling time/).inputValue(), "");
  await sees("#verdict", "accepts this. Full-state feedback: damping 0.707, inertia 20 s");
  await sees("#margins", /Equivalent inertia[\d.]+ s20\.00 s/);
  await page.getByLabel("Method").selectOption("droop");
  await type("Power filter", "0.5");
  await sees("#verdict", "accepts this. Droop: power filter 0.5 s");
  assert.ok(await page.getByLabel("Inertia").isHidden());
  await press("Discard");

  await page.getByLabel("Single gains").check();
  await type("K22", "5");
  await sees("#verdict", "accepts");
  await press("Apply");
  await sees("#ask-in-force", "Gains given by hand");
  await page.getByLabel("Specification").check();
  assert.equal(await page.getByLabel(/^Damping$/).inputValue(), "");
  await press("Revert");
  await sees("#ask-in-force", "damping 0.707");
}

async function tune() {
  await go("Tuning");
  await page.getByLabel("Name for the gains").fill(MARKUP);
  await press("Save");
  await sees("#sets", MARKUP);
  await askForOtherDesigns();
  await type(/^Settling time/, "1,500");
  await sees("#verdict", 'Settling time: "1,500" could mean 1.5 or 1500');
  assert.ok(await page.locator("#apply").isDisabled());
  await type(/^Settling time/, "1,5");
  await type(/^Damping$/, "0,4");
  await sees("#verdict", "accepts");
  await sees("#margins", /Overshoot4\.\d %2[4-7]\.\d %/);
  await look("tuning");
  await press("Apply");
  await sees("#trial", "On trial");
  await sees("#margins", /Overshoot2[4-7]\.\d %Settling/);
  await press("Revert");
  await sees("#margins", /Overshoot4\.\d %Settling/);
  await page.getByLabel("Single gains").check();
  await type("K11", "-3,5");
  await sees("#verdict", "refuses");
  await page.locator("#poles .unstable").first().waitFor();
  assert.ok(await page.locator("#apply").isDisabled());
  await look("refused");
  assert.equal(await page.locator("input[type=number]").count(), 0);
}

async function runPlan() {
  await go("Commissioning");
  await page.getByLabel("The plan", { exact: true }).fill(readFileSync(new URL("short-plan.yaml", import.meta.url), "utf8"));
  await confirm("Run plan");
  await sees("#job-result", "1 of 1 checks passed");
  await sees("#reports", "passed.html");
  await look("commissioning");
  const [report] = await Promise.all([page.context().waitForEvent("page"), page.locator("#reports a").click()]);
  await report.locator("h1", { hasText: "Short" }).waitFor();
  await report.close();
}

/** The row must keep the focus and its open actions while the alarm changes. */
async function handleTheAlarm() {
  const alarm = page.locator("#alarms li", { hasText: "Operator trip" });
  assert.equal(await alarm.getByRole("link").getAttribute("href"), "#help/trip.operator");
  await alarm.getByRole("button", { name: "Acknowledge" }).press("Enter");
  await sees("#alarms", "Acknowledged");
  await sees("#alarms :focus", "More");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Tab");
  await page.keyboard.type(`${MARKUP}\n`);
  await sees("#alarms", `“${MARKUP}”`);
  await look("alarm-actions");
  await press("Confirm");
  await sees("#alarms", "Confirmed");
  await alarm.getByLabel("How long to shelve").selectOption("for 15 min");
  await press("Shelve");
  await sees("#alarms", /◇ Shelved.*Shelved until \d/);
  await press("Unshelve");
  await confirm("Disable");
  await sees("#alarms", "◇ Disabled");
  await press("Enable");
  await alarm.getByLabel("How long to shelve").selectOption("until it clears");
  await press("Shelve");
  await sees("#alarms", "Shelved until it clears");
}

async function tripAndRecover() {
  await page.keyboard.press("Alt+t");
  await go("Overview");
  await sees("#trip-card", "Operator trip");
  await look("tripped");
  await page.locator("#trip-help").click();
  await sees("#help h3:focus", "trip.operator");
  await look("help");
  await page.goBack();
  await handleTheAlarm();
  await sees("#state", "Tripped");
  await press("Reset");
  await sees("#state", "Idle");
  await press("Cut the link, 5 s");
  await sees("#banner", "Stale data");
  await sees("#strip-values", "P —");
  await press("Restore");
  await page.locator("#banner").waitFor({ state: "hidden" });
}

async function lookBack() {
  await go("Journal");
  await page.getByLabel("Kind").selectOption("trip");
  await sees("#entries", /^[^a-z]*trip(?!.*login).*Operator trip/);
  assert.equal(await page.locator("#entries .trip a").first().getAttribute("href"), "#help/trip.operator");
  await page.getByLabel("Kind").selectOption("");
  await sees("#entries", MARKUP);
  await look("journal");
  const description = await (await page.request.get(`${url}/api/v1/openapi.json`)).json();
  assert.ok((await SwaggerParser.validate(description)).paths["/design"].post.requestBody);
}

async function observe() {
  await logIn("observer");
  await sees("#state", "Idle");
  const lightness = () => page.locator("body").evaluate((body) => Number(/\d+/.exec(body.ownerDocument.defaultView.getComputedStyle(body).backgroundColor)));
  assert.ok((await lightness()) > 200);
  await page.emulateMedia({ colorScheme: "dark" });
  assert.ok((await lightness()) < 50);
  await go("Tuning");
  await page.getByLabel(/^Damping$/).fill("0.5");
  await sees("#verdict", "accepts");
  await sees("#sets", MARKUP);
  assert.ok((await page.locator("[data-role]").count()) > 20);
  assert.equal(await page.locator("[data-role]:enabled").count(), 0);
  await page.locator("#trip").evaluate((button) => (button.disabled = false));
  await press("■ Trip");
  await sees("#notice", "needs the operator role");
}

async function loseTheDaemon() {
  await go("Overview");
  await parent("STOP");
  await sees("#banner", "No connection");
  await sees("#state", "Unknown");
  await look("lost");
  await parent("CONT");
  await sees("#state", "Idle");
  await parent("KILL");
  await sees("#banner", "No connection");
}

try {
  for (const step of [openPage, startAndStep, tune, identify, runPlan, tripAndRecover, lookBack, lookAtCaptures, () => page.close(), openPage, observe, loseTheDaemon]) await step();
  assert.deepEqual(faults, []);
  console.log("do: END");
} catch (error) {
  console.log(`do: FAIL ${JSON.stringify([error.stack, faults, await page.locator("body").innerText()])}`);
} finally {
  await browser.close();
  process.stdin.destroy();
}
