// Loads the built command with V8's code cache, which saves a quarter of the start-up. Node does this itself only from
// version 22. V8 ignores a cache that another version made.
const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const folder = join(__dirname, '../dist/node');
const loaded = new Map();

function load(name) {
  const filename = join(folder, name);
  if (!loaded.has(filename)) {
    const cachedData = existsSync(`${filename}.v8`) ? readFileSync(`${filename}.v8`) : undefined;
    const code = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
    const module = { exports: {}, script: new Script(code, { filename, cachedData }) };
    loaded.set(filename, module);
    const find = (id) => (id.startsWith('./') ? load(id) : require(id));
    module.script.runInThisContext()(module.exports, find, module, filename, folder);
  }
  return loaded.get(filename).exports;
}

exports.isBuilt = () => existsSync(join(folder, 'cli.cjs'));
exports.start = () => load('cli.cjs');
exports.writeCache = () => {
  for (const [filename, { script }] of loaded) writeFileSync(`${filename}.v8`, script.createCachedData());
};
