const { readFileSync } = require('fs');
const fs = require('node:fs');

exports.readInEveryForm = function (path) {
  return [readFileSync(path, 'utf8'), fs.readFileSync(path, 'utf8'), require('fs').readFileSync(path, 'utf8')];
};
