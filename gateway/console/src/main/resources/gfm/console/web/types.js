// The shapes of the API's answers, and of what the pages share.

/** @typedef {Record<string, number>} Parameters */
/** @typedef {{user: string, role: string}} Session */
/** @typedef {{description: string, unit: string, siUnit: string, base: number}} SignalInfo */
/** @typedef {{description: string, unit: string, kind: string, choices: string[], methods: string[], range: ?{min: number, max: number}}} ParameterInfo */
/**
 * @typedef {{name: string, version: string, virtual: boolean, islands: boolean, periodSeconds: number, trialSeconds: number,
 *   signals: Record<string, SignalInfo>, parameters: Record<string, ParameterInfo>, columns: string[]}} Catalogue
 */
/**
 * @typedef {{id: string, severity: number, active: boolean, acknowledged: boolean, confirmed: boolean, enabled: boolean,
 *   message: string, comment: string, raised: string, shelving: string, shelvedUntil: ?string}} Alarm
 */
/**
 * @typedef {{time: string, state: string, waitingFor: string, dataGood: boolean, trip: ?{cause: string, message: string, advice: string},
 *   grid: ?{connected: boolean, signals: Record<string, ?number>}, warnings: Record<string, string>,
 *   signals: Record<string, ?number>, parameters: Parameters, ask: string, alarms: Alarm[], lock: string,
 *   enabled: boolean, connected: boolean, islanded: boolean, onTrial: boolean, trialSecondsLeft: number}} Status
 */
/** @typedef {{number?: number, time: string, kind: string, user: string, subject: string, old: string, new: string, detail: string}} Entry */
/** @typedef {{time: string, fromPu: number, toPu: number, overshootPercent: number, settlingSeconds: ?number}} Step */
/** @typedef {{status: Status, events: Entry[], lastStep: ?Step}} Frame */
/** @typedef {{min: number, max: number}} Range */
/**
 * What the scope shows. Times are in seconds since 1970. Without a zero, the axis shows the time of day.
 * @typedef {{samples: import("./samples.js").Samples, range: Range, zero?: number, capture?: string, realigned?: boolean}} View
 */
/** @typedef {{re: number, im: number, damping: number}} Pole */
/** @typedef {{hertz: number[], decibels: number[], degrees: number[]}} Bode */
/**
 * @typedef {{measuredAt: string, findings: Record<string, string>, standFile: string,
 *   responses: {name: string, measured: Bode, modelled: Bode, coherence: number[]}[]}} Model
 */
/**
 * @typedef {{accepted: boolean, refusal: ?string, cautions: string[], parameters: Parameters, loopPoles?: Pole[],
 *   stable?: boolean, overshootPercent?: ?number, settlingSeconds?: ?number, delayMarginSeconds?: ?number,
 *   gainMarginDb?: ?number, phaseMarginDegrees?: ?number, openLoop?: Bode,
 *   stableImpedancePu?: ?{min: number, max: number}, step?: {intervalSeconds: number, p: (number | null)[]},
 *   ask: string, inertiaSeconds: ?number, reactiveStep?: {intervalSeconds: number, q: (number | null)[], settlingSeconds: ?number}}} Preview
 */
/** @typedef {{id: number, kind: string, running: boolean, progress: string[], result: any, error: string}} Job */
/** @typedef {{open?: () => void, update?: (frame: Frame, visible: boolean) => void}} Page */

export {};
