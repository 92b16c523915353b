import { app, createLogger } from '../load-time/infrastructure.js';

export { db } from './database.js';
export { User } from './models/user.js';

export const logger = createLogger('application');

app.listen(7010);
