// A preload. As the process ends, it asks V8 which of the scripts that ran were prepared.
const { writeFileSync } = require('node:fs');
const { Session } = require('node:inspector');
const { isMainThread } = require('node:worker_threads');

function report() {
  const session = new Session();
  const scripts = [];
  session.connect();
  session.on('Debugger.scriptParsed', ({ params }) => scripts.push(params));
  // A session on its own thread answers at once, and enabling it announces the scripts that are loaded already.
  session.post('Debugger.enable');

  const prepared = [];
  for (const { scriptId, url } of scripts) {
    session.post('Debugger.getScriptSource', { scriptId }, (error, result) => {
      if (error) throw error;
      if (/\$ps[0-9a-z]{8}/.test(result.scriptSource)) prepared.push(url.replace(/.*\/node_modules\//, ''));
    });
  }
  session.disconnect();
  writeFileSync('prepared.json', JSON.stringify(prepared));
}

if (isMainThread) process.on('exit', report);
