// What a list of taps comes to.

/** @param {Tap} tap */
export const isUnsent = ({ status }) => status === "waiting" || status === "tried";

/** Whether the service lacks it, and signing out would lose it. @param {Tap} tap */
export const isOwed = ({ status }) => status !== "sent";

/** The reports that were neither refused nor taken back. @param {Tap[]} taps */
export function standing(taps) {
  const accepted = taps.filter(({ status }) => status !== "refused");
  const undone = new Set(accepted.map(({ undoes }) => undoes));
  return accepted.filter(({ event, key }) => event && !undone.has(key));
}

/** @type {(taps: Tap[], dayId: string) => Tap[]} */
export const tapsOn = (taps, dayId) => taps.filter(({ day }) => day === dayId);

/** Whether it is newer than a plan, which therefore does not show it. @type {(tap: Tap, plan: number) => boolean} */
export const isNewer = (tap, plan) => isUnsent(tap) || (tap.status === "sent" && (tap.plan ?? 0) > plan);
