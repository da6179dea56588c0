import bench = require('mcptt-bench');

const result: bench.RunResult = bench.run('ues: { alice: {} }\nexpect: [{ at: 1s, ue: alice, state: P0 }]');
console.log(result.ok, result.trace.length);
