import { connect } from '../load-time/infrastructure.js';

export const sandbox = connect('application sandbox');
