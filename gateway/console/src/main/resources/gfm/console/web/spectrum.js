// The amplitude spectrum of samples that need not be evenly spaced, and what their rate does to the grid's harmonics.

/** @typedef {{hertz: number[], amplitudes: number[], mean: number}} Spectrum */

/** @param {number[]} values */
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/**
 * The usual time between samples, which missed ones do not lengthen, and whether the times scatter around it.
 * @param {number[]} times
 */
export function sampling(times) {
  const intervals = times.slice(1).map((time, index) => time - times[index]);
  const median = intervals.toSorted((a, b) => a - b)[intervals.length >> 1];
  const seconds = mean(intervals.filter((each) => Math.abs(each - median) <= 0.6 * median));
  return { seconds, uneven: mean(intervals.map((each) => Math.abs(each - seconds))) > 0.05 * seconds };
}

/**
 * Peak amplitudes under a Hann window, up to half the sample rate. The mean is taken out first.
 * Uneven samples smear a tone over all frequencies, which would bury the harmonics under the fundamental.
 * So the strongest tone is subtracted, and put back as even samples would show it.
 * @param {number[]} times
 * @param {number[]} values
 * @returns {Spectrum}
 */
export function spectrum(times, values) {
  const whole = transform(times, values);
  const [tone] = peaks(whole, 1);
  const span = times[times.length - 1] - times[0];
  // Within a few bins of either end, a tone cannot be told from its mirror image.
  if (!tone || span * Math.min(tone.hertz, Number(whole.hertz.at(-1)) - tone.hertz) < 4) return whole;
  const turns = times.map((time) => 2 * Math.PI * tone.hertz * (time - times[0]));
  const { size, radians } = fitSine(turns, values.map((value) => value - whole.mean));
  // A bump that is no steady tone, such as a step's, is better left alone.
  if (Math.abs(size / tone.amplitude - 1) > 0.05) return whole;
  const rest = transform(times, values.map((value, k) => value - size * Math.cos(turns[k] + radians)));
  // W(d) = |sin πd / (πd (1 − d²))|, d bins from the tone. The offset keeps it from 0/0.
  const hann = (/** @type {number} */ bins) => Math.abs(Math.sin(Math.PI * bins) / (Math.PI * bins * (1 - bins ** 2)));
  return { ...rest, amplitudes: rest.amplitudes.map((amplitude, line) => Math.hypot(amplitude, size * hann(span * (rest.hertz[line] - tone.hertz) + 1e-7))) };
}

/**
 * An FFT would need even samples, and cycles may be staggered, late or missed.
 * @param {number[]} times
 * @param {number[]} values
 * @returns {Spectrum}
 */
function transform(times, values) {
  const span = times[times.length - 1] - times[0];
  const weights = times.map((time) => Math.sin((Math.PI * (time - times[0])) / span) ** 2);
  const level = mean(values.map((value, k) => value * weights[k])) / mean(weights);
  // Two lines to a bin keep a peak between them within 4 %. After a long gap there are fewer, to bound the work.
  const highest = 0.5 / sampling(times).seconds;
  const lines = Math.min(Math.round(2 * span * highest), 2 * times.length);
  const step = highest / lines;
  const [re, im] = [new Float64Array(lines), new Float64Array(lines)];
  // X(f) = Σ w_k (x_k − x̄) e^{−j2πf t_k},   A = 2 |X| / Σ w_k
  times.forEach((time, k) => {
    const turn = -2 * Math.PI * step * (time - times[0]);
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    let x = weights[k] * (values[k] - level);
    let y = 0;
    for (let line = 0; line < lines; line++) {
      const turned = x * cos - y * sin;
      y = x * sin + y * cos;
      x = turned;
      re[line] += x;
      im[line] += y;
    }
  });
  const scale = 2 / (mean(weights) * weights.length);
  return { mean: level, hertz: Array.from(re, (_, line) => (line + 1) * step), amplitudes: Array.from(re, (x, line) => scale * Math.hypot(x, im[line])) };
}

/**
 * The highest peaks, highest first. A window's side lobes and the noise floor are left out.
 * @param {Spectrum} spectrum
 * @param {number} count
 */
export function peaks({ hertz, amplitudes }, count) {
  const floor = Math.max(1e-6, 5 * amplitudes.toSorted((a, b) => a - b)[amplitudes.length >> 1]);
  const found = amplitudes.flatMap((amplitude, line) => {
    const isPeak = line > 0 && line < amplitudes.length - 1 && amplitude > floor && amplitudes.slice(Math.max(0, line - 4), line + 5).every((other) => other <= amplitude);
    if (!isPeak) return [];
    // The vertex of the parabola through three logarithms: d = (a − c) / 2(a − 2b + c)
    const [a, b, c] = amplitudes.slice(line - 1, line + 2).map(Math.log);
    const offset = (a - c) / (2 * (a - 2 * b + c)) || 0;
    return [{ hertz: hertz[line] + offset * hertz[0], amplitude: Math.exp(b - ((a - c) * offset) / 4) }];
  });
  return found.sort((a, b) => b.amplitude - a.amplitude).slice(0, count);
}

/**
 * Those of the harmonics that are not below half the sample rate, and where each appears instead.
 * @param {number[]} orders
 * @param {number} gridHertz
 * @param {number} intervalSeconds
 */
export function aliases(orders, gridHertz, intervalSeconds) {
  const rate = 1 / intervalSeconds;
  // f' = |f − f_s round(f / f_s)|
  return orders
    .map((order) => ({ order, hertz: order * gridHertz, appearsAt: Math.abs(order * gridHertz - rate * Math.round((order * gridHertz) / rate)) }))
    .filter(({ hertz }) => hertz > 0.495 * rate);
}

/**
 * Least squares for x = A cos θ + B sin θ.
 * @param {number[]} turns θ
 * @param {number[]} values x
 */
export function fitSine(turns, values) {
  const [cos, sin] = [turns.map(Math.cos), turns.map(Math.sin)];
  const dot = (/** @type {number[]} */ x, /** @type {number[]} */ y) => mean(x.map((each, k) => each * y[k]));
  const determinant = dot(cos, cos) * dot(sin, sin) - dot(cos, sin) ** 2;
  const a = (dot(values, cos) * dot(sin, sin) - dot(values, sin) * dot(cos, sin)) / determinant;
  const b = (dot(values, sin) * dot(cos, cos) - dot(values, cos) * dot(cos, sin)) / determinant;
  return { size: Math.hypot(a, b), radians: Math.atan2(-b, a) };
}
