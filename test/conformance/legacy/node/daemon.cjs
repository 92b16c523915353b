const path = require('node:path');
const { promisify } = require('node:util');
require('./daemon-plugin.cjs');

function start() {
  throw new Error('the daemon cannot start here');
}

const handle = start();
const pidFile = path.join('daemon.pid');
const answer = promisify((callback) => callback(null, 42));

module.exports = { handle, pidFile, answer };
