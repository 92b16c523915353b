import { connect } from '../load-time/infrastructure.js';

export const metrics = connect('worker metrics');
