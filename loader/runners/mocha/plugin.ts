// `mocha --require powerseam/mocha`, which is `powerseam/register` under the name that Mocha's users look for.
import '../../register.js';
