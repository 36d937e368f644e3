// Plot rows, kept by column.

export class Samples {
  /** @param {string[]} names the first is the time */
  constructor(names) {
    this.names = names;
    /** @type {(number | null)[][]} */
    this.columns = names.map(() => []);
  }

  /**
   * @param {{columns: string[], rows: (number | null)[][]}} answer
   * @param {number} gapSeconds
   */
  static of({ columns, rows }, gapSeconds) {
    const samples = new Samples(columns);
    for (const row of rows) samples.add(row, gapSeconds);
    return samples;
  }

  get times() {
    return /** @type {number[]} */ (this.columns[0]);
  }

  /** @param {string} name */
  column(name) {
    return this.columns[this.names.indexOf(name)];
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
    if (this.times[0] < oldest - 5) this.columns = this.between(oldest, Infinity).columns;
  }

  /**
   * How many rows are not later than this time.
   * @param {number} time
   */
  rowsUpTo(time) {
    let [low, high] = [0, this.times.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.times[middle] <= time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /**
   * A copy of the rows that span these times. It begins with the last row that is not later than the first time.
   * @param {number} from
   * @param {number} to
   */
  between(from, to) {
    const [first, end] = [Math.max(0, this.rowsUpTo(from) - 1), this.rowsUpTo(to)];
    return Object.assign(new Samples(this.names), { columns: this.columns.map((column) => column.slice(first, end)) });
  }

  /**
   * The value in the nearest row; NaN in a gap and outside the rows.
   * @param {string} name
   * @param {number} time
   */
  valueAt(name, time) {
    if (!(time >= this.times[0] && time <= Number(this.times.at(-1)))) return NaN;
    const row = this.rowsUpTo(time) - 1;
    return this.column(name)[this.times[row + 1] - time < time - this.times[row] ? row + 1 : row] ?? NaN;
  }

  /**
   * @param {string} name
   * @param {number} factor
   */
  scaled(name, factor) {
    return this.column(name).map((value) => (value === null ? null : value * factor));
  }
}
