function stop() {
  return 'private';
}

function run() {}
run.stop = () => `public, ${stop()}`;

exports = module.exports = run;
