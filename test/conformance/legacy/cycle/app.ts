import { connect } from '../load-time/infrastructure.js';

export { poolOfRoutes } from './routes.js';

export const pool = connect('cycle pool');
