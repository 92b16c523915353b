import { pool } from './app.js';

export const poolOfRoutes = () => pool;
