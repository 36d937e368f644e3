// Plot rows, kept by column.

export class Samples {
  /** @param {string[]} names the first is the time */
  constructor(names) {
    this.names = names;
    /** @type {(number | null)[][]} */
    this.columns = names.map(() => []);
  }

  get times() {
    return /** @type {number[]} */ (this.columns[0]);
  }

  /**
   * Adds a row. If rows are missing before it, a null is inserted so that the plot shows a gap.
   * @param {ArrayLike<number | null>} row
   * @param {number} gapSeconds
   */
  add(row, gapSeconds) {
    const last = this.times.at(-1) ?? -Infinity;
    const time = row[0] ?? NaN;
    if (time < last - 15) this.columns.forEach((column) => (column.length = 0)); // The clock was set back.
    else if (!(time > last)) return;
    else if (time - last > gapSeconds && this.times.length) this.columns.forEach((column, i) => column.push(i ? null : (last + time) / 2));
    this.columns.forEach((column, i) => column.push(Number.isFinite(row[i]) ? row[i] : null));
  }

  /** @param {number} seconds */
  keepLast(seconds) {
    const oldest = (this.times.at(-1) ?? 0) - seconds;
    if (this.times[0] < oldest - 5) this.columns = this.since(oldest).columns;
  }

  /**
   * A copy of the rows from this time on.
   * @param {number} time
   */
  since(time) {
    const first = Math.max(0, this.times.findIndex((each) => each >= time));
    return Object.assign(new Samples(this.names), { columns: this.columns.map((column) => column.slice(first)) });
  }

  /**
   * @param {string} name
   * @param {number} factor
   */
  scaled(name, factor) {
    return this.columns[this.names.indexOf(name)].map((value) => (value === null ? null : value * factor));
  }
}
