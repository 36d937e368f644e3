import assert from "node:assert/strict";
import { test } from "node:test";
import { Acquisition } from "../../main/resources/gfm/console/web/acquisition.js";
import { aligned } from "../../main/resources/gfm/console/web/alignment.js";
import { marksIn } from "../../main/resources/gfm/console/web/marks.js";
import { triggersIn } from "../../main/resources/gfm/console/web/trigger.js";
import { assertNear, record, seeded } from "./rows.js";

const edge = (slope, level = 0.5) => ({ kind: "edge", path: "Telemetry.P", level, slope, hysteresis: 0.02 });
const stepsEachSecond = (time) => ({ "Setpoints.Q": Math.floor(time) });

test("an edge fires between two rows, in its direction", () => {
  const sine = record(0, 1, (time) => ({ "Telemetry.P": Math.sin(2 * Math.PI * time) }));
  for (const [slope, expected] of [[1, [1 / 12]], [-1, [5 / 12]], [0, [1 / 12, 5 / 12]]]) {
    const found = triggersIn(sine, edge(slope));
    assert.equal(found.length, expected.length);
    found.forEach((time, index) => assertNear(time, expected[index], 1e-4));
  }
});

test("noise on a slow fall is one falling edge and no rising one", () => {
  const random = seeded(5);
  for (let run = 0; run < 30; run++) {
    const fall = record(0, 10, (time) => ({ "Telemetry.P": 0.6 - 0.02 * time + 0.019 * (random() - 0.5) }));
    assert.deepEqual([triggersIn(fall, edge(1)).length, triggersIn(fall, edge(-1)).length], [0, 1]);
  }
});

test("a level fires while it holds, but an edge needs a crossing that was seen", () => {
  const high = record(2, 3, () => ({ "Telemetry.P": 1 }), record(0, 1, () => ({})));
  assert.deepEqual(triggersIn(high, edge(1)), []);
  assert.deepEqual(triggersIn(high, { ...edge(1), kind: "level" }), [2]);
  assert.deepEqual(triggersIn(high, { ...edge(-1), kind: "level" }), [0], "a gap is not a value of zero");
});

test("a trip fires as it begins, also after a gap, and not on a reset", () => {
  const rows = record(3, 4, () => ({ "Marks.Tripped": 1 }), record(0, 2, (time) => ({ "Marks.Tripped": Number(time < 1) })));
  assert.deepEqual(triggersIn(rows, { kind: "trip" }), [3]);
});

test("shots do not depend on how the rows are split into frames", () => {
  const random = seeded(9);
  for (let run = 0; run < 20; run++) {
    const live = record(0, 2.5, stepsEachSecond);
    const acquisition = new Acquisition({ kind: "setpoint" }, { seconds: 2, single: false }, live);
    const shots = [];
    for (let from = 2.5, to; from < 9; from = to) {
      to = Math.min(9, from + 5 * random() ** 3);
      shots.push(...acquisition.advance(record(from, to, stepsEachSecond, live)));
    }
    assert.deepEqual(shots.map((shot) => shot.zero), [3, 5, 7]);
    assertNear(shots[0].samples.times[0], 2.6, 0.011);
    assertNear(shots[0].samples.times.at(-1), 4.6, 0.011);
  }
});

test("a single shot stays", () => {
  const live = record(0, 0.5, stepsEachSecond);
  const acquisition = new Acquisition({ kind: "setpoint" }, { seconds: 1, single: true }, live);
  const states = [[0.5, 0.9], [0.9, 1.5], [1.5, 5], [5, 9]].map(([from, to]) => [acquisition.advance(record(from, to, stepsEachSecond, live)).length, acquisition.state]);
  assert.deepEqual(states, [[0, "armed"], [0, "filling"], [1, "stopped"], [0, "stopped"]]);
  assert.equal(acquisition.shot.zero, 1);
});

test("the trigger works on after the clock is set back", () => {
  const live = record(100, 100.5, stepsEachSecond);
  const acquisition = new Acquisition({ kind: "setpoint" }, { seconds: 1, single: true }, live);
  assert.deepEqual(acquisition.advance(record(10.5, 13, stepsEachSecond, live)).map((shot) => shot.zero), [11]);
});

test("a capture is aligned on its own trigger, or on the nearest firing of the scope's", () => {
  const rows = record(57.5, 63, stepsEachSecond);
  assert.equal(aligned("19700101T000100.250Z-manual", rows).zero, 60.25);
  assert.equal(aligned("19700101T000100.750Z_2-trip", rows, { kind: "setpoint" }).zero, 61);
  assert.equal(aligned("19700101T000100.250Z-gains", rows, { kind: "trip" }).zero, 60.25);
  assert.equal(aligned("19700101T090000.000Z-gains", rows).zero, 57.5);
});

test("a value is read from the nearest row, and is unknown in a gap and outside", () => {
  const rows = record(2, 3, () => ({}), record(0, 1, (time) => ({ "Telemetry.P": time })));
  assert.deepEqual([0.504, 0.506, 1.5, -1, 4].map((time) => rows.valueAt("Telemetry.P", time)), [0.5, 0.51, NaN, NaN, NaN]);
});

test("markers show a trip, a change of gains, and a flickering limiter as one span", () => {
  const at = (time) => ({ "Telemetry.Limiting": Number(time >= 1 && time <= 2 && Math.round(100 * time) % 2 === 0), "Marks.GainChanges": 4 + Number(time >= 3), "Marks.Tripped": Number(time >= 4) });
  assert.deepEqual(marksIn(record(0, 5, at)).map(({ at, until, label }) => [at, until, label]), [[1, 2, "▲ Limiting"], [4, undefined, "■ Trip"], [3, undefined, "◆ Gains"]]);
});
