// Numbers and times as the tables write them, whatever the reader's locale.

const DAY = 86400;

/** Writes a number to about four digits, and with all that stand before the point. */
function number(value, digits = 4) {
  if (value === null || value === undefined || Number.isNaN(value)) return '–';
  const options = Math.abs(value) >= 10 ** (digits - 1) ? {maximumFractionDigits: 0} : {maximumSignificantDigits: digits};
  return (value + 0).toLocaleString('en-US', options).replace('-', '−');
}

/** Writes a number no finer than four digits of the greatest that it is compared with. */
function beside(value, greatest) {
  const decimals = greatest > 0 ? Math.min(9, Math.max(0, 3 - Math.floor(Math.log10(greatest)))) : 0;
  return tick(Number(value?.toFixed(decimals)));
}

/** Writes an axis tick in full, since neighbours may differ only in a late digit. */
const tick = value => number(value, 10);

/** Writes a time of day, given in seconds from the first midnight. The second one is 24:00. */
function clock(seconds) {
  if (seconds === DAY) return '24:00';
  const two = n => String(Math.floor(n)).padStart(2, '0');
  const rest = seconds % 60 ? `:${two(seconds % 60)}` : '';
  return `${two(seconds / 3600 % 24)}:${two(seconds / 60 % 60)}${rest}`;
}
