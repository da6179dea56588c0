// Loaded before the command, to give it another system's answers.
const fs = require('node:fs');

const { PLATFORM, RENAME_ERROR, RENAME_FAILURES, WRITE_ERROR, CONSOLE } = process.env;
const failure = (code) => Object.assign(new Error(code), { code });
const { renameSync, writeSync } = fs;

if (PLATFORM) Object.defineProperty(process, 'platform', { value: PLATFORM });

let failures = Number(RENAME_FAILURES ?? 0);
fs.renameSync = (...paths) => {
  if (failures-- > 0) throw failure(RENAME_ERROR);
  renameSync(...paths);
};

// A Windows console takes the stream's text as it is, and reads each byte of a plain write as a character.
if (CONSOLE) {
  require('node:tty').isatty = () => true;
  process.stdout.write = (text) => writeSync(1, text);
}
fs.writeSync = (descriptor, bytes, ...rest) => {
  if (descriptor === 1 && WRITE_ERROR) throw failure(WRITE_ERROR);
  if (descriptor !== 1 || !CONSOLE) return writeSync(descriptor, bytes, ...rest);
  writeSync(1, bytes.toString('latin1'));
  return bytes.length;
};
