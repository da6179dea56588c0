// Runs the command with the arguments given, and keeps the code that V8 compiled for it.
const { start, writeCache } = require('../bin/loader.cjs');

process.on('exit', writeCache);
start();
