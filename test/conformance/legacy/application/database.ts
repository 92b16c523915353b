import { connect } from '../load-time/infrastructure.js';

export const db: any = connect('application database');
