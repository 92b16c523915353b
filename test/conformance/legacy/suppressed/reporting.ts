import { connect } from '../load-time/infrastructure.js';

export const warehouse = connect('warehouse');
