// The browser test's steps on the scope page. The converter is running at 0.8 pu.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { go, look, page, press, sees } from "./browser-page.js";

const control = (label) => page.locator("#page-scope").getByLabel(label, { exact: true });

async function keys(...names) {
  for (const name of names) await page.keyboard.press(name);
}

/** The number after the pattern's text must be near this one. */
async function reads(selector, pattern, expected, tolerance) {
  const whole = new RegExp(`${pattern}(−?[\\d.]+)`);
  await sees(selector, whole);
  const text = await page.locator(selector).textContent();
  assert.ok(Math.abs(Number(whole.exec(text)[1].replace("−", "-")) - expected) <= tolerance, `${pattern} should be ${expected} in: ${text}`);
}

export async function measureWithCursors() {
  await press("Pause");
  const plot = page.locator("#scope-plots .u-over").first();
  const { width, height } = await plot.boundingBox();
  const span = Number(await page.locator("#scope-window").inputValue());
  await plot.click({ position: { x: 0.7 * width, y: height / 2 } });
  await plot.hover({ position: { x: 0.9 * width, y: height / 2 } });
  await reads("#scope-mark", "Δt (?=[1-9])", 0.2 * span, 0.05 * span);
  await page.mouse.move(0, 0);
  await press("Resume");
}

export async function seePhasesAndSpectrum() {
  await control("Phases").check();
  await sees("#raw-note", "Dots are samples");
  await reads("#phasor-table", "Voltage b[\\d.]+ pu", -120, 10);
  await reads("#phasor-table", "Current a", 0.8, 0.15);
  await look("phases");
  await page.getByLabel("SI units").check();
  await reads("#phasor-table", "Voltage a(?=[\\d.]+ V)", 200 / Math.sqrt(3), 10);
  await page.getByLabel("SI units").uncheck();
  await control("Spectrum").check();
  await sees("#raw-note", /The period aliases this spectrum.*350 Hz appears at/);
  await reads("#spectrum-peaks", "^Mean\\S+ pu", 50, 0.5);
  await look("spectrum");
  await control("Time").check();
}

/** A step down and a step up, one laid over the other, and measured by keyboard alone. */
export async function triggerAndOverlay() {
  await page.locator("#scope-window").selectOption("5");
  await control("Trigger on").selectOption("setpoint");
  await control("Single shot").check();
  await sees("#scope-state", "Waiting for the trigger");
  await control("Step size").fill("-1");
  await press("Step down");
  await sees("#notice", "Step size must be above zero");
  await control("Step size").fill("0,2");
  await page.getByRole("button", { name: "Step down" }).dblclick();
  await sees("#scope-state", "Single shot taken");
  await reads("#scope-stepper h2 span", "", 0.6, 0);
  await page.locator("#scope-overlay").selectOption("previous");
  await control("Trigger on").selectOption("edge");
  await control("Trigger level").fill("0,7");
  await press("Arm");
  await sees("#scope-state", "Waiting for the trigger");
  await control("New value").fill("0,8");
  await keys("Enter");
  await sees("#scope-state", "Single shot taken");
  await page.locator("#scope-plots .plot").first().focus();
  await keys(...Array(4).fill("Shift+ArrowLeft"), "Enter", ...Array(8).fill("Shift+ArrowRight"));
  await reads("#scope-mark", "Δt ", 4, 0.1);
  await reads("#scope-mark", "s, ΔP ", 0.2, 0.04);
  await reads("#scope-mark", "Overlay: ΔP ", -0.2, 0.04);
  await look("overlay");
  await page.locator("#scope-overlay").selectOption("");
  await control("Trigger on").selectOption("trip");
  await sees("#scope-state", "Waiting for the trigger");
}

/** After a trip that happened while another page was open. */
export async function lookAtCaptures() {
  await go("Scope");
  await sees("#scope-state", "Single shot taken");
  await look("trip-shot");
  await control("Trigger on").selectOption("");
  const capture = (kind) => page.locator("#scope-source option", { hasText: kind }).first().getAttribute("value");
  await page.locator("#scope-source").selectOption(await capture(", trip"));
  await page.locator("#scope-overlay").selectOption(await capture(", manual"));
  await sees(".u-legend", "Overlay P");
  await sees("#scope-state", "0 s is the capture's own trigger");
  await look("captures");
  await page.locator("#scope-plots .plot").first().focus();
  await keys(...Array(4).fill("Shift+ArrowLeft"), "Enter");
  await control("Phases").check();
  await sees("#raw-note", "Dots are samples");
  await reads("#phasor-table", "Current a", 0.65, 0.3);
  for (const [format, start] of [["CSV", "time,seconds"], ["COMTRADE", "PK"]]) {
    const [download] = await Promise.all([page.waitForEvent("download"), go(format)]);
    assert.ok(readFileSync(await download.path(), "latin1").startsWith(start), format);
  }
}
