import { connect } from '../load-time/infrastructure.js';

export const link = connect('already running');
