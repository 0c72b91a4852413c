// Figures as people read them. Ids and nanoseconds come as strings, because they do not fit a number.

export const NONE = '–';

export const count = value => Number(value).toLocaleString('en-US');

export const plural = (value, noun) => `${count(value)} ${noun}${Number(value) === 1 ? '' : 's'}`;

export const price = value => value === null || value === undefined
  ? NONE
  : Number(value).toLocaleString('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 4, useGrouping: false });

export const dollars = value => Number(value).toLocaleString('en-US', { style: 'currency', currency: 'USD' });

/** The nanoseconds from one time to another, exactly. */
export const between = (fromNs, toNs) => Number(BigInt(toNs) - BigInt(fromNs));

export function duration(nanoseconds) {
  const ns = Number(nanoseconds);
  const [size, unit] = [[3600e9, 'h'], [60e9, 'min'], [1e9, 's'], [1e6, 'ms'], [1e3, 'µs']]
    .find(([size]) => Math.abs(ns) >= size) ?? [1, 'ns'];
  return ns === 0 ? '0' : `${Number((ns / size).toPrecision(3))} ${unit}`;
}

/** The time of day in the browser's zone. */
export const clock = (date, fractionalSecondDigits) =>
  date.toLocaleTimeString('en-GB', { hour: '2-digit', minute: '2-digit', second: '2-digit', fractionalSecondDigits });

export const timeOf = ns => clock(new Date(Number(BigInt(ns) / 1_000_000n)), 3);
