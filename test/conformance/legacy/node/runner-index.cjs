module.exports = require('./runner-script.cjs');
