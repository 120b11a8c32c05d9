// Tables for spreadsheets. This file also runs in the page.
/** Text that starts like a formula gets an apostrophe, so that a spreadsheet shows it instead of running it. */
function cell(value: string | number): string {
  if (typeof value === 'number') return Number.isFinite(value) ? String(Number(value.toPrecision(12))) : '';
  const text = /^[\s]*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** `caveats` come first, each on a line that starts with #. The byte-order mark makes Excel read UTF-8. */
export const writeCsv = (rows: (string | number)[][], caveats: string[] = []): string =>
  `\ufeff${[...caveats.map((text) => `# ${text.replace(/[\s",;]+/g, ' ')}`), ...rows.map((row) => row.map(cell).join(','))].join('\r\n')}\r\n`;
