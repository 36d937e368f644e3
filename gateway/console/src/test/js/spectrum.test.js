import assert from "node:assert/strict";
import { test } from "node:test";
import { CURRENTS, VOLTAGES, fitPhases, unbalance } from "../../main/resources/gfm/console/web/phasors.js";
import { Samples } from "../../main/resources/gfm/console/web/samples.js";
import { aliases, peaks, sampling, spectrum } from "../../main/resources/gfm/console/web/spectrum.js";
import { assertNear, seeded } from "./rows.js";

const TURN = 2 * Math.PI;
const evenTimes = (count, period) => Array.from({ length: count }, (_, k) => k * period);

/** Samples of a grid with 2 % negative sequence, and a current of 0.8 pu that lags by 30°. */
function grid(times, hertz, { order = 1, instantaneous = true } = {}) {
  const rows = times.map((time) => {
    const phases = (wave) => [0, 1, 2].map((k) => (instantaneous ? wave(TURN * hertz * time + 1, (order * TURN * k) / 3) : null));
    return [time, 0.8 * Math.cos(TURN / 12), 0.4, 1, 0.8, ...phases((at, by) => Math.cos(at - by) + 0.02 * Math.cos(at + by)), ...phases((at, by) => 0.8 * Math.cos(at - by - TURN / 12))];
  });
  return Samples.of({ columns: ["time", "Sample.P", "Sample.Q", "Sample.V", "Sample.I", ...VOLTAGES, ...CURRENTS], rows }, Infinity);
}

test("two tones are found at their frequency and size, with late and missed samples", () => {
  const random = seeded(11);
  for (let run = 0; run < 10; run++) {
    const times = evenTimes(600, 0.002).map((time) => time + 1e-4 * random()).filter(() => random() > 0.002);
    const [low, high] = [20 + 60 * random(), 120 + 100 * random()];
    const result = spectrum(times, times.map((time) => 3 + Math.cos(TURN * low * time) + 0.2 * Math.sin(TURN * high * time)));
    const [first, second] = peaks(result, 2);
    assertNear(result.mean, 3, 0.02, "mean");
    [[first, low, 1], [second, high, 0.2]].forEach(([peak, hertz, amplitude]) => {
      assertNear(peak.hertz, hertz, 0.1, "frequency");
      assertNear(peak.amplitude, amplitude, 0.02, "amplitude");
    });
  }
});

test("one tone is one peak, and a constant has none", () => {
  const times = evenTimes(500, 0.004);
  assert.equal(peaks(spectrum(times, times.map((time) => Math.cos(TURN * 50.13 * time))), 5).length, 1);
  assert.deepEqual(peaks(spectrum(times, times.map(() => 0.7)), 5), []);
});

test("a harmonic of 0.5 % stands out beside the fundamental, although the samples are late and missed", () => {
  const random = seeded(7);
  const times = evenTimes(1000, 0.004).map((time) => time + 0.002 * random()).filter(() => random() > 0.1);
  const [fundamental, harmonic] = peaks(spectrum(times, times.map((time) => Math.cos(TURN * 50.07 * time) + 0.005 * Math.cos(TURN * 100.14 * time))), 2);
  assertNear(fundamental.amplitude, 1, 0.01);
  assertNear(harmonic.hertz, 100.14, 0.1);
  assertNear(harmonic.amplitude, 0.005, 0.002);
});

test("the seventh harmonic appears where the warning says", () => {
  const times = evenTimes(500, 0.004);
  assert.deepEqual(aliases([1, 5, 7], 50, 0.004).map(({ order, appearsAt }) => [order, appearsAt]), [[5, 0], [7, 100]]);
  assertNear(peaks(spectrum(times, times.map((time) => Math.cos(TURN * 350 * time))), 1)[0].hertz, 100, 0.05);
  assert.deepEqual(aliases([1, 5, 7], 50, 0.001), []);
  assert.equal(aliases([1], 50, 0.01).length, 1, "exactly half the rate cannot be measured either");
});

test("missed cycles do not change the sample rate, and staggered ones are noticed", () => {
  const missed = sampling(evenTimes(100, 0.004).filter((_, k) => k % 10));
  assertNear(missed.seconds, 0.004, 1e-9);
  const random = seeded(2);
  assert.deepEqual([sampling(evenTimes(100, 0.01)).uneven, sampling(evenTimes(100, 0.01).map((time) => time + 0.0025 * random())).uneven], [false, true]);
});

test("phasors give the unbalance and the lag at any period, off the rated frequency and in both rotations", () => {
  for (const [rated, hertz] of [[50, 49.6], [60, 60.3]]) {
    for (const period of [0.001, 0.004, 0.007, 0.013]) {
      for (const order of [1, -1]) {
        const what = `${hertz} Hz, ${period} s, order ${order}`;
        const phases = fitPhases(grid(evenTimes(100, period), hertz, { order }), rated);
        assert.deepEqual([phases.assumed, phases.reversed], [undefined, order < 0], what);
        assertNear(phases.hertz, hertz, 0.02, what);
        assertNear(phases.voltages[0].size, 1.02, 0.002, what);
        assertNear(unbalance(phases.voltages), 0.02, 0.001, what);
        assertNear(phases.currents[0].radians, -TURN / 12, 0.003, what);
        assertNear(Math.cos(TURN * hertz * phases.crest + 1), 1, 0.001, what);
      }
    }
  }
});

test("phasors are said to be assumed for a device that gives powers, and for samples in step with the grid", () => {
  for (const [samples, reason] of [[grid(evenTimes(100, 0.004), 50, { instantaneous: false }), "powers"], [grid(evenTimes(40, 0.01), 50), "in-step"], [grid(evenTimes(40, 0.02), 50), "in-step"]]) {
    const { assumed, currents } = fitPhases(samples, 50);
    assert.equal(assumed, reason);
    assertNear(currents[1].size, 0.8, 1e-9);
    assertNear(currents[1].radians, (-150 * TURN) / 360, 1e-9);
  }
});
