/** "a", "a and b", "a, b and c". */
export function listOf(items: readonly string[], conjunction = 'and'): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? noun : plural}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** An angle with no more digits than it deserves: 0.42°, 3.1°, 14°. */
export function degreesText(angleDeg: number): string {
  const size = Math.abs(angleDeg);
  return `${angleDeg.toFixed(size < 0.995 ? 2 : size < 9.95 ? 1 : 0)}°`;
}

export function secondsText(timeS: number): string {
  return `${Number(timeS.toFixed(1))} s`;
}

/** 0:42, 12:04, 2:00:00. */
export function durationText(durationS: number): string {
  const whole = Math.round(durationS);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const twoDigits = (value: number): string => String(value).padStart(2, '0');
  return `${hours ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(whole % 60)}`;
}

export function bytesText(bytes: number): string {
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB'];
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), units.length - 1);
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${units[power]}`;
}

export function percentText(share: number): string {
  return `${Math.round(100 * share)}%`;
}

/** For a title inside a sentence. It leaves a name such as "IMU 2" alone. */
export function lowered(title: string): string {
  return title.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());
}

/** A number with its unit, which a line must not break between. */
export const QUANTITY = /(\d[\d.]* (?:s|ms|Hz|m|A|V|g|rad|gauss|mG)\b(?:\/s)?)/g;
